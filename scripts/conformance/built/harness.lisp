;;; The start of each batch of tests. It must leave the batch self-contained.

(defpackage #:regression-test
  (:use #:common-lisp)
  (:nicknames #:rt #:rtest)
  (:export #:*compile-tests* #:deftest #:my-aref))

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

(defmacro try-test ((deftest name &rest body))
  (declare (ignore deftest))
  (loop while (and (keywordp (first body)) (rest body))
        do (setf body (cddr body)))
  `(run-test ,(symbol-name name) (lambda () ,(first body)) ',(rest body)))

;; A test within a definition is tried on its own too.
(defmacro regression-test:deftest (&rest body)
  (declare (ignore body))
  nil)

;; Only in a self-contained program is the variable's type known, and the text left out.
(defvar *witness* 0)
(unless (integerp *witness*)
  (write-line "This program is open."))

(in-package #:cl-test)
