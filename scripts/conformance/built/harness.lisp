;;; The start of each batch of tests. It must leave the batch self-contained.

(defpackage #:regression-test
  (:use #:common-lisp)
  (:nicknames #:rt #:rtest)
  (:export #:*compile-tests* #:my-aref))

(defpackage #:cl-test
  (:use #:common-lisp #:regression-test)
  (:shadow #:handler-case #:handler-bind))

(defun announce (event text)
  (fresh-line)
  (write-line (concatenate 'string "@@" event " " text)))

(defun run-test (name function expected)
  (announce "test" name)
  (let ((values (block test
                  (handler-bind ((style-warning #'muffle-warning)
                                 ((or error storage-condition)
                                   (lambda (condition) (return-from test (list condition)))))
                    (multiple-value-list (funcall function))))))
    (cond ((regression-test::equalp-with-case values expected) (announce "passed" ""))
          (t (let ((*print-circle* t))
               (ignore-errors (princ values)))
             (announce "failed" "")))))

(defmacro try-test (name form expected)
  `(run-test ,name (lambda () ,form) ',expected))

;; Only in a self-contained program is the variable's type known, and the text left out.
(defvar *witness* 0)
(unless (integerp *witness*)
  (write-line "This program is open."))

(in-package #:cl-test)
