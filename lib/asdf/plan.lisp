;;;; Putting actions in order, and performing those that are out of date.

(in-package #:asdf)

(defstruct (action (:constructor make-action (operation component)))
  operation component
  (stamp nil))

(defstruct plan
  (actions '())
  (actions-by-component (make-hash-table))
  ;; A file may use the macros of any that was loaded before it, whether it says so or not. So its
  ;; stamp takes in that of the last file of its system.
  (last-stamps (make-hash-table))
  (path '()))

(defun signal-circularity (plan action)
  (let* ((path (reverse (plan-path plan)))
         (components (remove-duplicates (mapcar #'action-component (member action path))
                                        :from-end t))
         (systems (remove-duplicates (mapcar #'component-system components) :from-end t))
         (culprits (if (rest systems) systems components)))
    (error 'circular-dependency :components culprits :component (first culprits))))

(defun own-digest (operation component)
  (typecase component
    (system (system-source-digest component))
    (static-file nil)
    (file-component (and (typep operation '(or compile-op load-source-op))
                         (file-digest (component-pathname component))))))

(defun plan-dependencies (plan operation component)
  "Plans what must be done first, and returns its stamps."
  (loop for (needed . specifications) in (component-depends-on operation component)
        append (loop for specification in specifications
                     for dependency = (resolve-dependency component specification)
                     when (and dependency (component-enabled-p dependency))
                       collect (plan-action plan (make-operation needed) dependency))))

(defun plan-action (plan operation component)
  "Adds an action to the plan after all that it needs. Returns its stamp."
  (let ((known (find operation (gethash component (plan-actions-by-component plan))
                     :key #'action-operation)))
    (cond (known (or (action-stamp known) (signal-circularity plan known)))
          ((and (preloaded-p component) (not (typep operation 'test-op)))
           (or (getf (preloaded-p component) :stamp) (component-name component)))
          (t (add-action plan (make-action operation component))))))

(defun add-action (plan action)
  (with-accessors ((operation action-operation) (component action-component)) action
    (push action (gethash component (plan-actions-by-component plan)))
    (push action (plan-path plan))
    (let* ((needs (plan-dependencies plan operation component))
           (system (component-system component))
           (compilesp (and (typep component 'source-file) (typep operation 'compile-op)))
           (stamp (conscribe.system::%digest
                   (list* (own-digest operation component)
                          (and compilesp (gethash system (plan-last-stamps plan)))
                          needs))))
      (when compilesp (setf (gethash system (plan-last-stamps plan)) stamp))
      (pop (plan-path plan))
      (push action (plan-actions plan))
      (setf (action-stamp action) stamp))))

(defun plan-operation (operation component)
  (let ((plan (make-plan)))
    (plan-action plan operation component)
    (reverse (plan-actions plan))))

(defun action-done-p (action)
  (with-accessors ((operation action-operation) (component action-component)) action
    (and (equal (getf (component-stamps component) operation) (action-stamp action))
         (operation-done-p operation component))))

(defun mark-done (action)
  (setf (getf (component-stamps (action-component action)) (action-operation action))
        (action-stamp action)))

(defun forget-actions (component)
  (setf (component-stamps component) '())
  (when (typep component 'parent-component)
    (mapc #'forget-actions (component-children component))))

(defun source-action-p (action operation-type)
  (and (typep (action-operation action) operation-type)
       (typep (action-component action) 'cl-source-file)))

(defvar *actions-under-way* '()
  "A file that loads its own system must not be started again.")

(defun perform-action (action)
  (with-accessors ((operation action-operation) (component action-component)) action
    (let ((key (cons operation component)))
      (unless (or (action-done-p action) (member key *actions-under-way* :test #'equal))
        (let ((*actions-under-way* (cons key *actions-under-way*))
              (*stamp* (action-stamp action))
              (*package* (find-package '#:common-lisp-user)))
          (when (customized-p action)
            (ensure-all-directories-exist (output-files operation component)))
          (call-performing operation component (lambda () (perform operation component))))
        (mark-done action)))))

(defun customized-p (action)
  "Whether a system definition has a method for performing the action."
  (> (length (compute-applicable-methods #'perform (list (action-operation action)
                                                         (action-component action))))
     (if (source-action-p action '(or compile-op load-op)) 2 1)))

(defun perform-plan (actions)
  (conscribe.system::%expect-files
   (count-if (lambda (action)
               (and (source-action-p action 'compile-op) (not (action-done-p action))))
             actions))
  (mapc #'perform-action actions))

(defun force-systems (force system actions)
  (dolist (other (remove-duplicates (mapcar (lambda (action)
                                              (component-system (action-component action)))
                                            actions)))
    (when (case force
            ((t) (eq other system))
            (:all t)
            (t (member (component-name other) force :key #'coerce-name :test #'string=)))
      (forget-actions other))))

(defmacro with-current-definitions (&body body)
  `(let ((*current-definitions* (or *current-definitions* (make-hash-table :test 'equal))))
     ,@body))

(defgeneric operate (operation component &key &allow-other-keys)
  (:method (operation component &rest options)
    (with-current-definitions
      (apply #'operate (make-operation operation)
             (or (find-component nil component) (missing-system (coerce-name component)))
             options)))
  (:method ((operation operation) (component component) &key force version)
    (unless (version-satisfies component version)
      (error 'missing-component-of-version :requires component :version version :found component))
    (let ((actions (with-current-definitions (plan-operation operation component))))
      (when force (force-systems force (component-system component) actions))
      (perform-plan actions)
      operation)))

(defun oos (operation component &rest options)
  (apply #'operate operation component options))

(defun load-system (system &rest options)
  (apply #'operate 'load-op system options)
  t)

(defun load-systems (&rest systems)
  (mapc #'load-system systems)
  nil)

(defun compile-system (system &rest options)
  (apply #'operate 'compile-op system options)
  t)

(defun test-system (system &rest options)
  (apply #'operate 'test-op system options)
  t)

(defun make (system &rest options)
  (apply #'operate 'build-op system options)
  t)

(defun require-system (system &rest options)
  (or (component-loaded-p system) (apply #'load-system system options)))

(defun load-stamp (component)
  (getf (component-stamps component) (make-operation 'load-op)))

(defun component-loaded-p (designator)
  (if-let (component (find-component nil designator :registered t))
    (and (or (preloaded-p component) (load-stamp component)) t)
    (and (atom designator) (gethash (coerce-name designator) *preloaded-systems*) t)))

(defun already-loaded-systems ()
  (remove-if-not #'component-loaded-p
                 (union (registered-systems)
                        (loop for name being the hash-keys of *preloaded-systems* collect name)
                        :test #'string=)))
