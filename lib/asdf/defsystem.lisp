;;;; From a DEFSYSTEM form to components.

(in-package #:asdf)

(defvar *default-component-class* 'cl-source-file)

(defparameter *method-options* '(:perform :explain :output-files :operation-done-p))

(defparameter *parsed-options*
  (append '(:components :depends-on :serial :class :version :name) *method-options*)
  "The options that are not passed on as initialization arguments.")

(defvar *known-systems-with-bad-secondary-system-names* (make-hash-table :test 'equal))

(defun known-system-with-bad-secondary-system-names-p (name)
  (values (gethash name *known-systems-with-bad-secondary-system-names*)))

(defgeneric class-for-type (parent designator)
  (:method (parent designator)
    (flet ((named (designator)
             (coerce-class designator :package '#:asdf :super 'component :error nil)))
      (or (and (eq designator :file)
               (class-for-type parent (or (inherited-option parent 'default-component-class)
                                          *default-component-class*)))
          (and (stringp designator) (class-for-type parent (read-from-string designator)))
          (and (keywordp designator) (named (find-symbol* designator *package* nil)))
          (named designator)
          (and (symbolp designator) (named (find-symbol* designator '#:asdf nil)))
          (definition-error parent "~s does not name a class of components." designator)))))

(defun read-version-form (file path)
  (let ((count (access-at-count path)))
    (with-safe-io-syntax (:package '#:asdf-user)
      (access-at (conscribe.system::%read-source-forms file *utf-8-external-format*
                                                       (lambda (form)
                                                         (declare (ignore form))
                                                         (and count (zerop (decf count)))))
                 path))))

(defun normalize-version (version component)
  (flet ((file () (subpathname (system-source-file (component-system component))
                               (second version))))
    (typecase version
      ((cons (eql :read-file-form))
       (read-version-form (file) (getf (cddr version) :at 0)))
      ((cons (eql :read-file-line)) (read-file-line (file) :at (getf (cddr version) :at 0)))
      (real (princ-to-string version))
      (t version))))

(defun normalize-dependency (specification)
  (typecase specification
    (symbol (coerce-name specification))
    ((cons (eql :version) (cons symbol))
     (list* :version (coerce-name (second specification)) (cddr specification)))
    ((cons (eql :feature) (cons t (cons t null)))
     (list :feature (second specification) (normalize-dependency (third specification))))
    (t specification)))

(defun define-inline-method (component name specification)
  "Defines a method from an option such as :PERFORM (TEST-OP :AFTER (O C) ...)."
  (destructuring-bind (operation &rest rest) specification
    (let ((definition (member-if #'listp rest)))
      (destructuring-bind ((operation-variable component-variable) &rest body) definition
        (push (eval `(defmethod ,(find-symbol (symbol-name name) '#:asdf) ,@(ldiff rest definition)
                         ((,operation-variable ,operation) (,component-variable (eql ,component)))
                       ,@body))
              (component-inline-methods component))))))

(defun check-component-input (type name weakly-depends-on depends-on components)
  (loop for value in (list weakly-depends-on depends-on components)
        for option in '(":WEAKLY-DEPENDS-ON" ":DEPENDS-ON" ":COMPONENTS")
        unless (listp value)
          do (sysdef-error-component (strcat option " must be a list.") type name value)))

(defun parse-component-form (parent specification &key previous-serial-components)
  (unless (typep specification '(cons symbol (cons (or string symbol) list)))
    (definition-error parent "~s~@[, in ~s,~] is not a component such as (:file \"name\")."
                      specification (and parent (component-label parent))))
  (destructuring-bind (type name &rest options) specification
    (let ((component (apply #'make-instance (class-for-type parent type)
                            :name (coerce-name name) :parent parent :allow-other-keys t
                            (remove-plist-keys *parsed-options* options))))
      (when (and parent (typep component 'system))
        (signal-fault 'non-toplevel-system parent "The system ~s cannot be a part of ~s."
                      name (component-label parent)))
      (apply-options component options)
      (setf (component-sideway-dependencies component)
            (append previous-serial-components (component-sideway-dependencies component)))
      component)))

(defgeneric compute-component-children (parent specifications serialp)
  (:method ((parent parent-component) specifications serialp)
    (loop with previous = '()
          for specification in specifications
          for child = (parse-component-form parent specification
                                            :previous-serial-components previous)
          collect child
          ;; A component that is left out by a feature must not break the chain.
          when serialp
            do (setf previous (cons (component-name child) (and (component-if-feature child) previous))))))

(defun apply-options (component options)
  (destructuring-bind (&key version depends-on components serial &allow-other-keys) options
    (unless (and (listp depends-on) (listp components))
      (definition-error component "The :DEPENDS-ON and :COMPONENTS of ~s must be lists."
                        (component-label component)))
    (when version (setf (component-version component) (normalize-version version component)))
    (setf (component-sideway-dependencies component) (mapcar #'normalize-dependency depends-on))
    (when (typep component 'system)
      (setf (slot-value component 'depends-on) (component-sideway-dependencies component)))
    (when (typep component 'parent-component)
      (appendf (component-children component)
               (compute-component-children component components serial))
      (compute-children-by-name component))
    (loop for (key value) on options by #'cddr
          when (member key *method-options*) do (define-inline-method component key value))))

(defun load-definition-dependencies (name file position specifications)
  "Returns the actions that it has performed."
  (let ((stand-in (make-instance 'undefined-system :name name :source-file file)))
    (setf (system-position stand-in) position)
    (loop for specification in specifications
          for dependency = (resolve-dependency-spec stand-in specification)
          when dependency
            do (load-system dependency)
            and collect (make-action (make-operation 'load-op) dependency))))

(defun circular-tree-p (tree &optional enclosing)
  (loop for rest = tree then (cdr rest)
        while (consp rest)
          thereis (or (member rest enclosing :test #'eq)
                      (circular-tree-p (car rest) (push rest enclosing)))))

(defun determine-system-directory (pathname)
  (merge-pathnames* (parse-unix-namestring pathname :type :directory)
                    (pathname-directory-pathname (or *load-truename* (get-pathname-defaults)))))

(defun check-system-name (name file)
  (when (and file
             (equal (pathname-type file) "asd")
             (string/= (primary-system-name name) (pathname-name file))
             (not (known-system-with-bad-secondary-system-names-p (pathname-name file))))
    (offer-warning 'bad-system-name :name name :source-file file)))

(defun system-class (name designator)
  (let ((class (class-for-type nil designator)))
    (unless (subtypep class 'system)
      (signal-fault 'non-system-system nil "The class of ~s, ~s, is not one of systems."
                    name designator))
    class))

(defun define-system (designator options position)
  (when (circular-tree-p options)
    (definition-error nil "The definition of ~s contains a circular list." designator))
  (destructuring-bind (&key (class 'system) defsystem-depends-on weakly-depends-on
                         ((:source-file file) *load-truename*)
                       &allow-other-keys)
      options
    (let* ((name (coerce-name designator))
           (needs (load-definition-dependencies name file position defsystem-depends-on))
           (system (apply #'make-instance (system-class name class)
                          :name name :source-file file :allow-other-keys t
                          :defsystem-depends-on (mapcar #'normalize-dependency defsystem-depends-on)
                          (remove-plist-keys *parsed-options* options))))
      (check-system-name name file)
      (setf (system-position system) position
            (system-source-digest system) (and file (file-digest file))
            (definition-dependency-list system) needs
            (definition-dependency-set system) (list-to-hash-set needs))
      ;; A script that defines a system must not be loaded again to find it.
      (when (and file (not (member file *definitions-being-loaded* :test #'equal)))
        (setf (gethash file *definition-digests*) (system-source-digest system)))
      ;; Older libraries read this slot to find their data files.
      (when file
        (setf (slot-value system 'relative-pathname) (component-pathname system)))
      (apply-options system options)
      (register-system system)
      (appendf (component-sideway-dependencies system)
               (remove-if-not (lambda (name) (find-system name nil)) weakly-depends-on))
      system)))

(defun register-system-definition (name &rest options &key &allow-other-keys)
  (define-system name options nil))

(defmacro defsystem (&whole form name &body options)
  `(define-system ',name ',options ',(conscribe.system::%form-position form)))
