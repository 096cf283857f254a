(defpackage #:trivial-garbage
  (:nicknames #:tg)
  (:use #:common-lisp)
  (:import-from #:conscribe.ext #:cancel-finalization #:finalize #:hash-table-weakness
                #:make-weak-pointer #:weak-pointer-p)
  (:export #:cancel-finalization #:finalize #:gc #:hash-table-weakness #:make-weak-hash-table
           #:make-weak-pointer #:weak-pointer-p #:weak-pointer-value))

(in-package #:trivial-garbage)

(defun gc (&key full verbose)
  "Does nothing, since JavaScript decides for itself when to collect."
  (declare (ignore full verbose))
  nil)

(defun weak-pointer-value (pointer)
  (values (conscribe.ext:weak-pointer-value pointer)))

(defun make-weak-hash-table (&rest options &key weakness weakness-matters &allow-other-keys)
  (declare (ignore weakness-matters))
  (apply #'make-hash-table :weakness weakness :allow-other-keys t options))
