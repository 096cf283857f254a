;;;; Comes before each workload: repeatable random data, and a checksum.

(in-package #:cl-user)

(defvar *seed* 1)

(defun next-random (limit)
  (setf *seed* (mod (* *seed* 48271) 2147483647))
  (mod *seed* limit))

(defun random-word ()
  (coerce (loop repeat (+ 2 (next-random 8)) collect (code-char (+ 97 (next-random 26)))) 'string))

(defun mix (sum value)
  (mod (+ (* sum 31) value) 1000000007))
