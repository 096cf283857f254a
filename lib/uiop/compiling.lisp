;;;; Compiling and loading single files.

(in-package #:uiop)

(defun load-pathname ()
  *load-pathname*)

(defun current-lisp-file-pathname ()
  (or *compile-file-pathname* *load-pathname*))

(defvar *optimization-settings* nil)
(defvar *previous-optimization-settings* nil)

(defun get-optimization-settings ()
  (conscribe.ext:declaration-information 'optimize))

(defun proclaim-optimization-settings ()
  (proclaim `(optimize ,@*optimization-settings*))
  (setf *previous-optimization-settings* (get-optimization-settings))
  nil)

(defun call-with-optimization-settings (settings thunk)
  (let ((previous (get-optimization-settings)))
    (proclaim `(optimize ,@settings))
    (unwind-protect (funcall thunk)
      (proclaim `(optimize ,@previous)))))

(defmacro with-optimization-settings ((&optional (settings '*optimization-settings*)) &body body)
  `(call-with-optimization-settings ,settings (lambda () ,@body)))

(defvar *usual-uninteresting-conditions* '(conscribe.ext:compiler-note))
(defvar *uninteresting-conditions* '())
(defvar *uninteresting-compiler-conditions* '())
(defvar *uninteresting-loader-conditions* '())

(deftype sb-grovel-unknown-constant-condition ()
  "SBCL's groveller is what signals these."
  nil)

(defun call-with-muffled-compiler-conditions (thunk)
  (call-with-muffled-conditions
   thunk (append *uninteresting-conditions* *uninteresting-compiler-conditions*)))

(defun call-with-muffled-loader-conditions (thunk)
  (call-with-muffled-conditions
   thunk (append *uninteresting-conditions* *uninteresting-loader-conditions*)))

(defmacro with-muffled-compiler-conditions ((&optional) &body body)
  `(call-with-muffled-compiler-conditions (lambda () ,@body)))

(defmacro with-muffled-loader-conditions ((&optional) &body body)
  `(call-with-muffled-loader-conditions (lambda () ,@body)))

(define-condition compile-condition (condition)
  ((description :initarg :description :initform nil :reader compile-description)
   (context-format :initarg :context-format :initform nil :reader compile-context-format)
   (context-arguments :initarg :context-arguments :initform '() :reader compile-context-arguments))
  (:report (lambda (condition stream)
             (format stream "~a~@[ while ~?~]"
                     (or (compile-description condition) (type-of condition))
                     (compile-context-format condition) (compile-context-arguments condition)))))

(define-condition compile-file-error (compile-condition error) ())
(define-condition compile-failed-error (compile-condition error) ())
(define-condition compile-failed-warning (compile-condition warning) ())
(define-condition compile-warned-error (compile-condition error) ())
(define-condition compile-warned-warning (compile-condition warning) ())

(defvar *compile-file-failure-behaviour* :warn)
(defvar *compile-file-warnings-behaviour* :warn)

(defun check-lisp-compile-warnings (warningsp failurep &optional context-format context-arguments)
  (flet ((react (behaviour description warning error)
           (let ((initargs (list :description description :context-format context-format
                                 :context-arguments context-arguments)))
             (case behaviour
               (:warn (apply #'warn warning initargs))
               (:error (apply #'error error initargs))))))
    (when failurep
      (react *compile-file-failure-behaviour* "The compilation failed"
             'compile-failed-warning 'compile-failed-error))
    (when warningsp
      (react *compile-file-warnings-behaviour* "The compilation had style warnings"
             'compile-warned-warning 'compile-warned-error))))

(defun check-lisp-compile-results (output warningsp failurep
                                   &optional context-format context-arguments)
  (unless output
    (error 'compile-file-error :description "No file was compiled" :context-format context-format
                               :context-arguments context-arguments))
  (check-lisp-compile-warnings warningsp failurep context-format context-arguments))

(defvar *compile-check* nil)
(defvar *base-build-directory* nil)
(defvar *output-translation-function* 'identity)

(defun call-around-hook (hook function)
  (call-function (or hook 'funcall) function))

(defun compile-file-type (&key &allow-other-keys)
  "fasl")

(defun compile-file-pathname* (input &key output-file &allow-other-keys)
  (let ((standard (make-pathname :type (compile-file-type) :defaults (get-pathname-defaults input))))
    (if (absolute-pathname-p output-file)
        (merge-pathnames* output-file standard)
        (funcall *output-translation-function* (merge-pathnames* output-file standard)))))

(defun compile-file* (input &rest options &key (compile-check *compile-check*) output-file
                                            warnings-file &allow-other-keys)
  "COMPILE-FILE that leaves an output only if the behaviours and COMPILE-CHECK accept it."
  (let* ((target (compile-file-pathname* input :output-file output-file))
         (staging (tmpize-pathname (ensure-directories-exist target)))
         (options (list* :output-file staging
                         (remove-plist-keys '(:output-file :compile-check :warnings-file :emit-cfasl)
                                            options))))
    (unwind-protect
         (multiple-value-bind (output warningsp failurep)
             (with-enough-pathname (input :defaults *base-build-directory*)
               (with-saved-deferred-warnings (warnings-file)
                 (with-muffled-compiler-conditions ()
                   (apply #'compile-file input :allow-other-keys t options))))
           (values (and output
                        (not (and failurep (eq *compile-file-failure-behaviour* :error)))
                        (not (and warningsp (eq *compile-file-warnings-behaviour* :error)))
                        (or (null compile-check) (apply compile-check input options))
                        (nth-value 2 (rename-file-overwriting-target staging target)))
                   warningsp
                   failurep))
      (delete-file-if-exists staging))))

(defun load* (source &rest options &key &allow-other-keys)
  (with-muffled-loader-conditions ()
    (apply #'load source options)))

(defun load-from-string (string)
  (with-input-from-string (stream string)
    (load* stream)))

(defun combine-fasls (inputs output)
  "The result is a list of forms, each of which loads the text of one compiled file."
  (with-output-file (stream output :if-exists :supersede)
    (with-safe-io-syntax ()
      (dolist (input inputs)
        (print `(load (make-string-input-stream ,(read-file-string input))) stream)))))
