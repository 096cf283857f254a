;;;; Putting actions in order, and performing those that are out of date.
;;;;
;;;; An action's stamp is a digest of the sources that it depends on, so dates do not matter to it.

(in-package #:asdf)

(defclass plan () ())

(defclass plan-traversal (plan)
  ((forcing :initarg :forcing :initform nil :reader forcing)
   (statuses :initform (make-hash-table) :reader plan-statuses
             :documentation "For each component, a property list from operations to statuses.")
   ;; A file may use the macros of any that was loaded before it, whether it says so or not. So its
   ;; stamp takes in that of the last file of its system.
   (last-stamps :initform (make-hash-table) :reader plan-last-stamps)
   (system-needs :initform (make-hash-table) :reader plan-system-needs
                 :documentation "For each system, the others that its actions need directly.")
   (systems-relied-on :initform (make-hash-table) :reader plan-systems-relied-on)))

(defclass sequential-plan (plan-traversal)
  ((actions-r :initform '() :accessor plan-actions-r)))

(defvar *plan-class* 'sequential-plan)

(defclass action-status ()
  ((stamp :initarg :stamp :initform nil :reader status-stamp)
   (done-p :initarg :done-p :initform nil :accessor status-done-p)
   (need-p :initarg :need-p :initform t :reader status-need-p)
   (keep-p :initarg :keep-p :initform t :reader status-keep-p)
   (index :initarg :index :initform nil :reader status-index)))

(defvar +status-good+ (make-instance 'action-status :stamp "" :done-p t))
(defvar +status-todo+ (make-instance 'action-status))
(defvar +status-void+ (make-instance 'action-status :need-p nil :keep-p nil))

(defgeneric action-status (plan operation component)
  (:method (plan operation component)
    (if plan
        (getf (gethash component (plan-statuses plan)) operation)
        (and (component-operation-time operation component)
             (make-instance 'action-status :stamp (getf (component-stamps component) operation)
                                           :done-p t)))))

(defgeneric (setf action-status) (status plan operation component)
  (:method (status plan operation component)
    (setf (getf (gethash component (plan-statuses plan)) operation) status)))

(defun action-already-done-p (plan operation component)
  (if-let (status (action-status plan operation component)) (status-done-p status)))

(defun own-digest (operation component)
  (typecase component
    (system (system-source-digest component))
    (static-file nil)
    (file-component (and (typep operation '(or compile-op load-source-op))
                         (file-digest (component-pathname component))))))

(defun performed-with-p (stamp operation component)
  "An action that a program itself has marked as done has no stamp."
  (and (component-operation-time operation component)
       (equal (getf (component-stamps component) operation stamp) stamp)
       (operation-done-p operation component)))

(defgeneric compute-action-stamp (plan operation component &key just-done)
  (:documentation "Plans what must be done first. Returns the stamp, and whether it was done with it.")
  (:method (plan operation component &key just-done)
    (let* ((plan (or plan (make-instance 'sequential-plan)))
           (system (component-system component))
           (needs (reduce-direct-dependencies
                   operation component
                   (lambda (needed dependency stamps)
                     (record-dependency plan needed dependency)
                     (pushnew (component-system dependency) (gethash system (plan-system-needs plan)))
                     (cons (status-stamp (traverse-action plan needed dependency t)) stamps))
                   '()))
           (compilesp (and (typep component 'source-file) (typep operation 'compile-op)))
           (stamp (conscribe.system::%digest
                   (list* (own-digest operation component)
                          (and compilesp (gethash system (plan-last-stamps plan)))
                          needs))))
      (when compilesp (setf (gethash system (plan-last-stamps plan)) stamp))
      (values stamp (or just-done (performed-with-p stamp operation component))))))

(defgeneric record-dependency (plan operation component)
  (:documentation "Tells a plan that the action being visited needs this one. A sequence need not know.")
  (:method (plan operation component)
    (declare (ignore plan operation component))
    (values)))

(defun action-up-to-date-p (plan operation component)
  (nth-value 1 (compute-action-stamp plan operation component)))

(defun untouched-status (operation component)
  "The status of an action that is not to be performed, whatever has changed."
  (make-instance 'action-status
                 :stamp (or (getf (preloaded-p component) :stamp)
                            (getf (component-stamps component) operation)
                            (component-name component))
                 :done-p t))

(defun add-action (plan operation component)
  (multiple-value-bind (stamp donep)
      (while-visiting-action (operation component) (compute-action-stamp plan operation component))
    (let ((donep (and donep (not (action-forced-p (forcing plan) operation component)))))
      (unless donep
        (incf (planned-action-count *asdf-session*))
        (push (make-action operation component) (plan-actions-r plan)))
      (make-instance 'action-status :stamp stamp :done-p donep
                                    :index (incf (total-action-count *asdf-session*))))))

(defun traverse-action (plan operation component needed-in-image-p)
  "Adds an action to the plan after all that it needs. Returns its status."
  (declare (ignore needed-in-image-p))
  (or (action-status plan operation component)
      (setf (action-status plan operation component)
            (if (action-forced-not-p (forcing plan) operation component)
                (untouched-status operation component)
                (with-asdf-session () (add-action plan operation component))))))

(defgeneric make-plan (class operation component &key &allow-other-keys)
  (:method (class operation component &rest options &key forcing)
    ;; An .asd file that is loaded for one plan may make another, which has a path of its own.
    (with-asdf-session (:override t)
      (let* ((component (required-component component))
             (plan (apply #'make-instance (or class *plan-class*)
                          :forcing (or forcing (apply #'make-forcing
                                                      :system (component-system component) options))
                          :allow-other-keys t options)))
        (when (component-enabled-p component)
          (traverse-action plan (make-operation operation) component t))
        plan))))

(defgeneric plan-actions (plan)
  (:method ((plan list)) plan)
  (:method ((plan sequential-plan)) (reverse (plan-actions-r plan))))

(defgeneric mark-as-done (plan operation component)
  (:method (plan operation component)
    (mark-operation-done operation component)
    (if-let (status (and plan (action-status plan operation component)))
      (setf (getf (component-stamps component) operation) (status-stamp status)
            (status-done-p status) t))))

(defun newest-input (operation component &optional (visited (make-hash-table :test 'equal)))
  "The date of the newest source that the action depends on, however indirectly."
  (if (shiftf (gethash (make-action operation component) visited) t)
      0
      (reduce-direct-dependencies
       operation component
       (lambda (needed dependency date) (max date (newest-input needed dependency visited)))
       (reduce #'max (cons (system-source-file (component-system component))
                           (input-files operation component))
               :key (lambda (file) (or (safe-file-write-date file) 0))))))

(defun outputs-current-p (operation component)
  "Whether the files that a method of the system's own makes are newer than all that they come from."
  (let ((dates (mapcar #'safe-file-write-date (output-files operation component))))
    (and dates
         (notany #'null dates)
         (not (typep component 'cl-source-file))
         (not (typep operation 'bundle-op))
         (not (needed-in-image-p operation component))
         (operation-done-p operation component)
         (> (reduce #'min dates) (newest-input operation component)))))

(defun systems-relied-on (plan system)
  "A value for *SYSTEMS-RELIED-ON*, which ends with the system itself."
  (let ((visited '())
        (entries '()))
    (labels ((visit (system)
               (unless (or (member system visited) (builtin-system-p system))
                 (when (action-forced-not-p (forcing plan) (make-operation 'load-op) system)
                   (return-from systems-relied-on t))
                 (push system visited)
                 (mapc #'visit (gethash system (plan-system-needs plan)))
                 (mapc #'visit (mapcar #'action-component (definition-dependency-list system)))
                 (push (cons (component-name system) (native-namestring (system-source-file system)))
                       entries))))
      (visit system))
    (or (nreverse entries) t)))

(defvar *actions-under-way* '()
  "A file that loads its own system must not be started again.")

(defun perform-action (plan action)
  (destructuring-bind (operation . component) action
    (let* ((status (and plan (action-status plan operation component)))
           (*stamp* (if status (status-stamp status) (compute-action-stamp nil operation component)))
           (*forced* (and plan (action-forced-p (forcing plan) operation component)))
           (customizedp (customized-p action)))
      ;; An earlier action may have started an operation that has done this one.
      (unless (or (member action *actions-under-way* :test #'equal)
                  (and (not *forced*) (performed-with-p *stamp* operation component)))
        (unless (and customizedp (not *forced*) (outputs-current-p operation component))
          (let ((*actions-under-way* (cons action *actions-under-way*))
                (*systems-relied-on*
                  (or (null plan)
                      (let ((system (component-system component)))
                        (ensure-gethash system (plan-systems-relied-on plan)
                                        (list #'systems-relied-on plan system)))))
                (*package* (find-package '#:common-lisp-user)))
            (when customizedp (ensure-all-directories-exist (output-files operation component)))
            (when *verbose-out* (explain operation component))
            (call-performing operation component
                             (lambda () (perform-with-restarts operation component)))))
        (mark-as-done plan operation component)))))

(defun perform-actions (plan actions)
  (conscribe.system::%expect-files
   (count-if (lambda (action) (source-action-p action 'compile-op)) actions))
  (dolist (action actions)
    (perform-action plan action)))

(defgeneric perform-plan (plan &key)
  (:method (plan &key)
    (perform-actions (and (typep plan 'plan) plan) (plan-actions plan))))

(defclass filtered-sequential-plan (sequential-plan)
  ((component-type :initarg :component-type :initform t :reader plan-component-type)
   (keep-operation :initarg :keep-operation :initform t :reader plan-keep-operation)
   (keep-component :initarg :keep-component :initform t :reader plan-keep-component)))

(defmethod plan-actions ((plan filtered-sequential-plan))
  (remove-if-not (lambda (action)
                   (and (typep (action-operation action) (plan-keep-operation plan))
                        (typep (action-component action) (plan-keep-component plan))
                        (typep (action-component action) (plan-component-type plan))))
                 (call-next-method)))

(defun required-actions (operation component &key other-systems (component-type t)
                                               (keep-operation t) (keep-component t)
                         &allow-other-keys)
  "In order, the actions that one needs, done or not. Only those of COMPONENT-TYPE are followed."
  (let ((system (component-system component))
        (visited (make-hash-table :test 'equal))
        (actions '()))
    (labels ((visit (operation component)
               (when (and (typep component component-type)
                          (or other-systems (eq (component-system component) system))
                          (not (shiftf (gethash (make-action operation component) visited) t)))
                 (unless (preloaded-p component)
                   (map-direct-dependencies operation component #'visit))
                 (when (and (typep operation keep-operation) (typep component keep-component))
                   (push (make-action operation component) actions)))))
      (with-asdf-session () (map-direct-dependencies operation component #'visit)))
    (nreverse actions)))

(defun required-components (system &rest options &key (goal-operation 'load-op) &allow-other-keys)
  (remove-duplicates (mapcar #'action-component
                             (apply #'required-actions (make-operation goal-operation)
                                    (required-component system) options))
                     :from-end t))
