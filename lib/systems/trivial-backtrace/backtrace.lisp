(defpackage #:trivial-backtrace
  (:use #:common-lisp)
  (:export #:*date-time-format* #:backtrace-string #:frame-func #:frame-source-filename
           #:frame-source-pos #:frame-vars #:map-backtrace #:print-backtrace
           #:print-backtrace-to-stream #:print-condition))

(in-package #:trivial-backtrace)

(defvar *date-time-format* "%Y-%m-%d-%H:%M")

(defstruct frame func source-filename source-pos vars)

(defun map-backtrace (function)
  (loop for (name file line) in (conscribe.ext:list-backtrace)
        do (funcall function (make-frame :func name :source-filename file :source-pos line))))

(defun print-backtrace-to-stream (stream)
  (conscribe.ext:print-backtrace :stream stream))

(defun backtrace-string ()
  (with-output-to-string (stream)
    (print-backtrace-to-stream stream)))

(defun print-condition (condition stream)
  (format stream "An unhandled error condition has been signalled:~%   ~a~%~%" condition))

(defun print-backtrace (condition &key (output *debug-io*) (if-exists :append) verbose)
  "OUTPUT is a stream, the name of a file, or NIL for a string."
  (declare (ignore verbose))
  (flet ((report (stream)
           (print-condition condition stream)
           (print-backtrace-to-stream stream)))
    (etypecase output
      (null (with-output-to-string (stream) (report stream)))
      (stream (report output))
      ((or string pathname)
       (with-open-file (stream output :direction :output :if-exists if-exists
                                      :if-does-not-exist :create)
         (report stream))))))
