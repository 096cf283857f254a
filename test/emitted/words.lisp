(defpackage :words (:use :cl))
(in-package :words)

(defvar *ignored* '("a" "the"))
(defparameter *limit* 3)

(defmacro while (test &body body)
  `(loop (unless ,test (return)) ,@body))

(declaim (inline ignored-p))
(defun ignored-p (word)
  (member word *ignored* :test #'string=))

(defun tally (words &key (start 0))
  (let ((counts (make-hash-table :test 'equal)))
    (dolist (word words counts)
      (unless (ignored-p word)
        (incf (gethash word counts start))))))

(defun kind (thing)
  (case thing
    ((:noun :verb) 'word)
    (t '(other thing 1.5))))
