;;;; Asking for operations.

(in-package #:asdf)

(define-condition recursive-operate (warning)
  ((operation :initarg :operation :reader error-operation)
   (component :initarg :component :reader error-component)
   (action :initarg :action :reader enclosing-action))
  (:report (lambda (condition stream)
             (format stream "The ~a was asked for during the ~/asdf::format-action/."
                     (action-description (error-operation condition) (error-component condition))
                     (enclosing-action condition)))))

(defgeneric operate (operation component &key &allow-other-keys)
  (:documentation "Returns the operation and the plan that was performed.")
  (:method (operation component &rest options)
    (with-asdf-session ()
      (apply #'operate (make-operation operation) (required-component component) options)))
  (:method ((operation operation) (component component) &rest options
            &key version verbose plan-class plan-options
              (on-warnings *compile-file-warnings-behaviour*)
              (on-failure *compile-file-failure-behaviour*))
    (unless (version-satisfies component version)
      (error 'missing-component-of-version :requires component :version version :found component))
    (with-asdf-session ()
      (let ((*verbose-out* (if verbose (or *verbose-out* *standard-output*) *verbose-out*))
            (*compile-file-warnings-behaviour* on-warnings)
            (*compile-file-failure-behaviour* on-failure))
        (incf (operate-level))
        (unwind-protect
             (let ((plan (apply #'make-plan plan-class operation component
                                (append plan-options options))))
               (perform-plan plan)
               (values operation plan))
          (decf (operate-level)))))))

(defun oos (operation component &rest options)
  (apply #'operate operation component options))

(defun load-system (system &rest options)
  (apply #'operate 'load-op system options)
  t)

(defun load-systems* (systems &rest options)
  (dolist (system systems)
    (apply #'load-system system options)))

(defun load-systems (&rest systems)
  (load-systems* systems))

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

(defun module-provide-asdf (name)
  "True if a system of that name was found and loaded."
  (and (find-system (string-downcase name) nil) (load-system (string-downcase name))))

(defun load-stamp (component)
  (getf (component-stamps component) (make-operation 'load-op)))

(defun component-loaded-p (designator)
  (if-let (component (find-component nil designator :registered t))
    (and (or (preloaded-p component) (component-operation-time 'load-op component)) t)
    (and (atom designator) (gethash (coerce-name designator) *preloaded-systems*) t)))

(defun already-loaded-systems ()
  (remove-if-not #'component-loaded-p
                 (union (registered-systems)
                        (loop for name being the hash-keys of *preloaded-systems* collect name)
                        :test #'string=)))
