;;;; What older versions of ASDF offered.

(in-package #:asdf)

(defvar *asdf-verbose* nil)

(defun system-definition-pathname (system)
  (system-source-file system))

(defun system-registered-p (name)
  (if-let (system (registered-system name))
    (cons (or (safe-file-write-date (system-source-file system)) 0) system)))

(defun component-load-dependencies (component)
  (component-sideway-dependencies component))

(defun load-sysdef (name pathname)
  (load-asd pathname :name name))

(defgeneric traverse (operation component &key &allow-other-keys)
  (:method (operation component &rest options &key plan-class)
    (plan-actions (apply #'make-plan plan-class operation component options))))

(macrolet ((define-behaviour (name variable)
             `(progn (defmethod ,name ((operation operation)) ,variable)
                     (defmethod (setf ,name) (behaviour (operation operation))
                       (setf ,variable behaviour)))))
  (define-behaviour operation-on-warnings *compile-file-warnings-behaviour*)
  (define-behaviour operation-on-failure *compile-file-failure-behaviour*))

(defun run-shell-command (control &rest arguments)
  "Returns the exit code. What the command prints goes to *VERBOSE-OUT*."
  (let ((command (apply #'format nil control arguments)))
    (asdf-message "; $ ~a~%" command)
    (nth-value 2 (run-program command :output *verbose-out* :error-output :output
                                      :ignore-error-status t))))
