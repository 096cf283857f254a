;;;; Reading and checking configurations, such as that of the source registry.

(in-package #:uiop)

(define-condition invalid-configuration (condition)
  ((form :initarg :form :initform nil :reader invalid-form)
   (location :initarg :location :initform nil :reader invalid-location)
   (format :initarg :format :initform "Invalid configuration ~s~@[ in ~s~]~@{ ~@?~}"
           :reader invalid-control)
   (arguments :initarg :arguments :initform '() :reader invalid-arguments))
  (:report (lambda (condition stream)
             (apply #'format stream (invalid-control condition) (invalid-form condition)
                    (invalid-location condition) (invalid-arguments condition)))))

(defvar *ignored-configuration-form* nil
  "Whether a directive has been skipped because it was not understood.")

(defvar *clear-configuration-hook* '())

(defun register-clear-configuration-hook (hook &optional call-now-p)
  (register-hook-function '*clear-configuration-hook* hook call-now-p))

(defun clear-configuration ()
  (call-functions *clear-configuration-hook*))

(defun upgrade-configuration ()
  (when (shiftf *ignored-configuration-form* nil)
    (clear-configuration)))

(defun configuration-inheritance-directive-p (directive)
  (member (if (typep directive '(cons t null)) (first directive) directive)
          '(:inherit-configuration :ignore-inherited-configuration)))

(defun report-invalid-form (reporter &rest initargs)
  "REPORTER is NIL, a function, a condition's type, or a list of a function and first arguments."
  (etypecase reporter
    (null (apply #'error 'invalid-configuration initargs))
    (function (apply reporter initargs))
    ((or symbol string) (apply #'error reporter initargs))
    (cons (apply (first reporter) (append (rest reporter) initargs)))))

(defun valid-directives (directives validator location reporter)
  (loop with ignoringp = nil
        for directive in directives
        if (eq directive :ignore-invalid-entries)
          do (setf ignoringp t) and collect directive
        else if (or (configuration-inheritance-directive-p directive) (funcall validator directive))
               collect directive
        else do (setf *ignored-configuration-form* t)
                (unless ignoringp
                  (report-invalid-form reporter :form directive :location location))))

(defun validate-configuration-form (form tag validator &key location invalid-form-reporter)
  "Returns the form without the invalid directives that the reporter lets pass."
  (flet ((report (&rest problem)
           (report-invalid-form invalid-form-reporter :form form :location location
                                                      :arguments problem)))
    (cond ((not (and (consp form) (eq (first form) tag)))
           (setf *ignored-configuration-form* t)
           (report "It does not start with ~s." tag)
           nil)
          (t (let ((directives (valid-directives (rest form) validator location
                                                 invalid-form-reporter)))
               (unless (= (count-if #'configuration-inheritance-directive-p directives) 1)
                 (report "It needs exactly one of ~s and ~s."
                         :inherit-configuration :ignore-inherited-configuration))
               (cons tag directives))))))

(defun configuration-forms (file)
  (with-standard-io-syntax
    (let ((*here-directory* (pathname-directory-pathname file)))
      (read-file-forms file))))

(defun validate-configuration-file (file validator &key description)
  (let ((forms (configuration-forms file)))
    (unless (length=n-p forms 1)
      (error "~a must have exactly one form~@[, the ~a~]." (native-namestring file) description))
    (funcall validator (first forms) :location file)))

(defun validate-configuration-directory (directory tag validator &key invalid-form-reporter)
  "One form with the directives of the directory's .conf files, in the order of their names."
  `(,tag
    ,@(loop for file in (sort (remove-if #'hidden-pathname-p (directory-files directory "*.conf"))
                              #'string< :key #'namestring)
            append (valid-directives (configuration-forms file) validator file
                                     invalid-form-reporter))
    :inherit-configuration))
