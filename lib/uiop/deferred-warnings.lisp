;;;; Saving the names that a compilation unit has found undefined, to check them in a later one.

(in-package #:uiop)

(defvar *warnings-file-type* nil)

(defun warnings-file-type (&optional implementation-type)
  (format nil "~(~a~)-warnings" (or implementation-type *implementation-type*)))

(defun enable-deferred-warnings-check ()
  (setf *warnings-file-type* (warnings-file-type)))

(defun disable-deferred-warnings-check ()
  (setf *warnings-file-type* nil))

(defun warnings-file-p (file &optional implementation-type)
  (let ((type (if implementation-type (warnings-file-type implementation-type) *warnings-file-type*)))
    (and type (equal (pathname-type file) type))))

(defun map-leaves (function tree)
  (if (consp tree)
      (cons (map-leaves function (car tree)) (map-leaves function (cdr tree)))
      (funcall function tree)))

(defun reify-simple-sexp (sexp)
  (map-leaves (lambda (leaf) (if (symbolp leaf) (reify-symbol leaf) leaf)) sexp))

(defun unreify-simple-sexp (sexp)
  (map-leaves (lambda (leaf) (if (simple-vector-p leaf) (unreify-symbol leaf) leaf)) sexp))

(defun reify-deferred-warnings ()
  (reify-simple-sexp (conscribe.system::%undefined-names)))

(defun unreify-deferred-warnings (data)
  (loop for (namespace name) in (unreify-simple-sexp data)
        do (conscribe.system::%note-used-name namespace name)))

(defun reset-deferred-warnings ()
  (conscribe.system::%forget-used-names))

(defun save-deferred-warnings (file)
  (with-output-file (stream file :if-exists :supersede)
    (with-safe-io-syntax ()
      (print (reify-deferred-warnings) stream))))

(defun call-with-saved-deferred-warnings (thunk file)
  (if file
      (with-compilation-unit (:override t)
        (unwind-protect (multiple-value-prog1 (funcall thunk) (save-deferred-warnings file))
          (reset-deferred-warnings)))
      (funcall thunk)))

(defmacro with-saved-deferred-warnings ((file &key source-namestring) &body body)
  (declare (ignore source-namestring))
  `(call-with-saved-deferred-warnings (lambda () ,@body) ,file))

(defun check-deferred-warnings (files &optional context-format context-arguments)
  (let (warningsp failurep)
    (handler-bind ((warning (lambda (condition)
                              (if (typep condition 'style-warning)
                                  (setf warningsp t)
                                  (setf warningsp t failurep t)))))
      (with-compilation-unit (:override t)
        (dolist (file files)
          (unreify-deferred-warnings (safe-read-file-form file)))))
    (check-lisp-compile-warnings warningsp failurep context-format context-arguments)))
