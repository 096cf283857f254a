;;;; From a DEFSYSTEM form to components.

(in-package #:asdf)

(defvar *default-component-class* 'cl-source-file)

(defparameter *method-options* '(:perform :explain :output-files :operation-done-p))

(defparameter *parsed-options*
  (append '(:components :depends-on :serial :class :version :name :build-operation :build-pathname)
          *method-options*)
  "The options that are not passed on as initialization arguments.")

(defun find-component-class (designator parent)
  (or (and (eq designator :file)
           (find-component-class (or (inherited-option parent 'default-component-class)
                                     *default-component-class*)
                                 parent))
      (and (stringp designator) (find-component-class (read-from-string designator) parent))
      (loop for package in (list *package* '#:asdf)
              thereis (coerce-class designator :package package :super 'component :error nil))
      (and (symbolp designator)
           (coerce-class (symbol-name designator) :package '#:asdf :super 'component :error nil))
      (definition-error parent "~s does not name a class of components." designator)))

(defun normalize-version (version component)
  (flet ((file () (subpathname (system-definition-file (component-system component))
                               (second version))))
    (typecase version
      ((cons (eql :read-file-form))
       (safe-read-file-form (file) :at (getf (cddr version) :at 0) :package '#:asdf-user))
      ((cons (eql :read-file-line)) (read-file-line (file) :at (getf (cddr version) :at 0)))
      (real (princ-to-string version))
      (t version))))

(defun normalize-dependency (specification)
  (typecase specification
    (symbol (coerce-name specification))
    (t specification)))

(defun define-inline-method (component name specification)
  "Defines a method from an option such as :PERFORM (TEST-OP :AFTER (O C) ...)."
  (destructuring-bind (operation &rest rest) specification
    (let ((definition (member-if #'listp rest)))
      (destructuring-bind ((operation-variable component-variable) &rest body) definition
        (eval `(defmethod ,(find-symbol (symbol-name name) '#:asdf) ,@(ldiff rest definition)
                   ((,operation-variable ,operation) (,component-variable (eql ,component)))
                 ,@body))))))

(defun add-children (parent specifications serialp)
  (dolist (specification specifications)
    (unless (typep specification '(cons symbol (cons (or string symbol) list)))
      (definition-error parent "~s, in ~s, is not a component such as (:file \"name\")."
                        specification (component-label parent)))
    (destructuring-bind (type name &rest options) specification
      (when (find-component parent name)
        (error 'duplicate-names :component parent
                                :format-control "~s has two components named ~s."
                                :format-arguments (list (component-label parent) name)))
      (let ((child (apply #'make-instance (find-component-class type parent)
                          :name (coerce-name name) :parent parent :allow-other-keys t
                          (remove-plist-keys *parsed-options* options)))
            (earlier (component-children parent)))
        (appendf (component-children parent) (list child))
        (apply-options child options)
        ;; A component that is left out by a feature must not break the chain.
        (when serialp
          (loop for sibling in (reverse earlier)
                do (push (component-name sibling) (component-sideway-dependencies child))
                while (component-if-feature sibling)))))))

(defun apply-options (component options)
  (destructuring-bind (&key version depends-on components serial &allow-other-keys) options
    (unless (and (listp depends-on) (listp components))
      (definition-error component "The :DEPENDS-ON and :COMPONENTS of ~s must be lists."
                        (component-label component)))
    (when version (setf (component-version component) (normalize-version version component)))
    (setf (component-sideway-dependencies component) (mapcar #'normalize-dependency depends-on))
    (when (typep component 'parent-component) (add-children component components serial))
    (loop for (key value) on options by #'cddr
          when (member key *method-options*) do (define-inline-method component key value))))

(defun load-definition-dependencies (name file position specifications)
  (let ((stand-in (make-instance 'system :name name :source-file file)))
    (setf (system-position stand-in) position)
    (dolist (specification specifications)
      (if-let (dependency (resolve-dependency stand-in specification))
        (load-system dependency)))))

(defun circular-tree-p (tree &optional enclosing)
  (loop for rest = tree then (cdr rest)
        while (consp rest)
          thereis (or (member rest enclosing :test #'eq)
                      (circular-tree-p (car rest) (push rest enclosing)))))

(defun define-system (designator options position)
  (when (circular-tree-p options)
    (definition-error nil "The definition of ~s contains a circular list." designator))
  (destructuring-bind (&key (class 'system) defsystem-depends-on weakly-depends-on
                       &allow-other-keys)
      options
    (let ((name (coerce-name designator))
          (file *load-truename*))
      (load-definition-dependencies name file position defsystem-depends-on)
      (let ((system (apply #'make-instance (find-component-class class nil)
                           :name name :source-file file :allow-other-keys t
                           (remove-plist-keys *parsed-options* options))))
        (setf (system-position system) position
              (system-source-digest system) (and file (file-digest file)))
        ;; Older libraries read this slot to find their data files.
        (when file
          (setf (slot-value system 'relative-pathname) (component-pathname system)))
        (apply-options system options)
        (setf (gethash name *systems*) system)
        (appendf (component-sideway-dependencies system)
                 (remove-if-not (lambda (name) (find-system name nil)) weakly-depends-on))
        system))))

(defmacro defsystem (&whole form name &body options)
  `(define-system ',name ',options ',(conscribe.system::%form-position form)))
