;;;; Reading and writing whole streams and files.

(in-package #:uiop)

(defvar *original-input* *standard-input*)
(defvar *original-output* *standard-output*)
(defvar *original-error-output* *error-output*)

(defvar *stdin* *original-input*)
(defvar *stdout* *original-output*)
(defvar *stderr* *original-error-output*)

(defun setup-stdin () (setf *stdin* *original-input*))
(defun setup-stdout () (setf *stdout* *original-output*))
(defun setup-stderr () (setf *stderr* *original-error-output*))

(defvar *default-stream-element-type* :default)
(defvar *default-encoding* :utf-8)
(defvar *utf-8-external-format* :utf-8)
(defvar *encoding-detection-hook* 'always-default-encoding)
(defvar *encoding-external-format-hook* 'default-encoding-external-format)

(defun always-default-encoding (pathname)
  (declare (ignore pathname))
  *default-encoding*)

(defun detect-encoding (pathname)
  (if (file-exists-p pathname) (funcall *encoding-detection-hook* pathname) *default-encoding*))

(defun default-encoding-external-format (encoding)
  "The name of an encoding is an external format here, so none needs an extension."
  (if (eq encoding :utf-8) *utf-8-external-format* encoding))

(defun encoding-external-format (encoding)
  (funcall *encoding-external-format-hook* (or encoding *default-encoding*)))

(defun file-stream-p (stream)
  (typep stream 'file-stream))

(defun file-or-synonym-stream-p (stream)
  (if (typep stream 'synonym-stream)
      (file-or-synonym-stream-p (symbol-value (synonym-stream-symbol stream)))
      (file-stream-p stream)))

(defun call-with-safe-io-syntax (function &key (package :common-lisp))
  (with-standard-io-syntax
    (let ((*package* (find-package package))
          (*read-default-float-format* 'double-float)
          (*print-readably* nil)
          (*read-eval* nil))
      (funcall function))))

(defmacro with-safe-io-syntax ((&key (package :common-lisp)) &body body)
  `(call-with-safe-io-syntax (lambda () ,@body) :package ,package))

(defun safe-read-from-string (string &key (package :common-lisp) (eof-error-p t) eof-value
                                       (start 0) end preserve-whitespace)
  (with-safe-io-syntax (:package package)
    (read-from-string string eof-error-p eof-value
                      :start start :end end :preserve-whitespace preserve-whitespace)))

(defun call-with-input-file (pathname function &key (element-type *default-stream-element-type*)
                                                 (external-format *utf-8-external-format*)
                                                 (if-does-not-exist :error))
  (with-open-file (stream pathname :element-type element-type :external-format external-format
                                   :if-does-not-exist if-does-not-exist)
    (funcall function stream)))

(defun call-with-output-file (pathname function &key (element-type *default-stream-element-type*)
                                                  (external-format *utf-8-external-format*)
                                                  (if-exists :error) (if-does-not-exist :create))
  (with-open-file (stream pathname :direction :output :element-type element-type
                                   :external-format external-format :if-exists if-exists
                                   :if-does-not-exist if-does-not-exist)
    (funcall function stream)))

(defmacro with-input-file ((variable pathname &rest options) &body body)
  `(call-with-input-file ,pathname (lambda (,variable) ,@body) ,@options))

(defmacro with-output-file ((variable pathname &rest options) &body body)
  `(call-with-output-file ,pathname (lambda (,variable) ,@body) ,@options))

(defun call-with-input (source function &key keys)
  (etypecase source
    (null (funcall function *standard-input*))
    ((eql t) (funcall function *terminal-io*))
    (stream (funcall function source))
    (string (with-input-from-string (stream source) (funcall function stream)))
    (pathname (apply #'call-with-input-file source function keys))))

(defun call-with-output (destination function &key keys element-type)
  "DESTINATION is as for FORMAT, or a pathname."
  (etypecase destination
    (null (with-output-to-string (stream nil :element-type (or element-type 'character))
            (funcall function stream)))
    ((eql t) (funcall function *standard-output*))
    (stream (funcall function destination))
    (string (with-output-to-string (stream destination) (funcall function stream)))
    (pathname (apply #'call-with-output-file destination function keys))))

(defmacro with-input ((variable &optional (source variable)) &body body)
  `(call-with-input ,source (lambda (,variable) ,@body)))

(defmacro with-output ((variable &optional (destination variable) &rest options) &body body)
  `(call-with-output ,destination (lambda (,variable) ,@body) ,@options))

(defun input-string (&optional source)
  (if (stringp source) source (call-with-input source #'slurp-stream-string)))

(defun output-string (string &optional destination)
  (if destination (with-output (output destination) (princ string output)) string))

(defun null-device-pathname ()
  (if (os-windows-p) #p"NUL" #p"/dev/null"))

(defun call-with-null-input (function &key element-type external-format if-does-not-exist)
  (declare (ignore element-type external-format if-does-not-exist))
  (with-open-stream (stream (make-concatenated-stream))
    (funcall function stream)))

(defun call-with-null-output (function &key element-type external-format if-exists
                                         if-does-not-exist)
  (declare (ignore element-type external-format if-exists if-does-not-exist))
  (with-open-stream (stream (make-broadcast-stream))
    (funcall function stream)))

(defmacro with-null-input ((variable &rest options) &body body)
  `(call-with-null-input (lambda (,variable) ,@body) ,@options))

(defmacro with-null-output ((variable &rest options) &body body)
  `(call-with-null-output (lambda (,variable) ,@body) ,@options))

(defun finish-outputs (&rest streams)
  (dolist (stream (list* *stdout* *stderr* *standard-output* *error-output* *trace-output* streams)
                  (values))
    (when (streamp stream) (ignore-errors (finish-output stream)))))

(defun format! (stream control &rest arguments)
  (finish-outputs stream)
  (prog1 (apply #'format stream control arguments) (finish-outputs stream)))

(defun safe-format! (stream control &rest arguments)
  (with-safe-io-syntax () (ignore-errors (apply #'format! stream control arguments))))

(defun println (object &optional (stream *standard-output*))
  (princ object stream)
  (terpri stream)
  (values))

(defun writeln (object &rest options &key (stream *standard-output*) &allow-other-keys)
  (apply #'write object options)
  (terpri stream)
  (values))

(defun copy-stream-to-stream (input output &key element-type buffer-size linewise prefix)
  (if linewise
      (loop (multiple-value-bind (line unfinishedp) (read-line input nil)
              (unless line (return))
              (format output "~@[~a~]~a~:[~%~;~]" prefix line unfinishedp)))
      (loop with buffer = (make-array (or buffer-size 8192)
                                      :element-type (or element-type 'character))
            for end = (read-sequence buffer input)
            until (zerop end)
            do (write-sequence buffer output :end end))))

(defun slurp-stream-string (input &key element-type stripped)
  (let ((string (with-output-to-string (output)
                  (copy-stream-to-stream input output :element-type element-type))))
    (if stripped (stripln string) string)))

(defun slurp-stream-lines (input &key count)
  (loop repeat (or count most-positive-fixnum)
        for line = (read-line input nil)
        while line
        collect (if (eql (last-char line) #\Return) (subseq line 0 (1- (length line))) line)))

(defun slurp-stream-forms (input &key count)
  (loop repeat (or count most-positive-fixnum)
        for form = (read input nil input)
        until (eq form input)
        collect form))

(defun slurp-stream-line (input &key (at 0))
  (let ((lines (slurp-stream-lines input :count (access-at-count at))))
    (and lines (access-at lines at))))

(defun slurp-stream-form (input &key (at 0))
  (access-at (slurp-stream-forms input :count (access-at-count at)) at))

(defun read-file-string (file &rest options)
  (apply #'call-with-input-file file #'slurp-stream-string options))

(defun read-file-lines (file &rest options)
  (apply #'call-with-input-file file #'slurp-stream-lines options))

(defun read-file-line (file &rest options &key (at 0) &allow-other-keys)
  (apply #'call-with-input-file file (lambda (input) (slurp-stream-line input :at at))
         (remove-plist-key :at options)))

(defun read-file-forms (file &rest options &key count &allow-other-keys)
  (apply #'call-with-input-file file (lambda (input) (slurp-stream-forms input :count count))
         (remove-plist-key :count options)))

(defun read-file-form (file &rest options &key (at 0) &allow-other-keys)
  (apply #'call-with-input-file file (lambda (input) (slurp-stream-form input :at at))
         (remove-plist-key :at options)))

(defun safe-read-file-form (file &rest options &key (package :common-lisp) &allow-other-keys)
  (with-safe-io-syntax (:package package)
    (apply #'read-file-form file (remove-plist-key :package options))))

(defun safe-read-file-line (file &rest options &key (package :common-lisp) &allow-other-keys)
  (with-safe-io-syntax (:package package)
    (apply #'read-file-line file (remove-plist-key :package options))))

(defun eval-input (source)
  (with-input (input source)
    (loop with results = '()
          for form = (read input nil input)
          until (eq form input)
          do (setf results (multiple-value-list (eval form)))
          finally (return (values-list results)))))

(defun eval-thunk (thunk)
  "Calls a function, evaluates a form, or evaluates the forms in a string."
  (typecase thunk
    (function (funcall thunk))
    (string (eval-input thunk))
    (t (eval thunk))))

(defun standard-eval-thunk (thunk &key (package :common-lisp))
  (and thunk
       (with-safe-io-syntax (:package package)
         (let ((*read-eval* t))
           (eval-thunk thunk)))))
