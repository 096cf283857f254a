;;; An array that is made to share another's elements later.

(let ((a (make-array 2 :initial-element 1.5d0))
      (b (make-array 2 :adjustable t)))
  (adjust-array b 2 :displaced-to a)
  (setf (aref b 0) 1/3)
  (print (* 2 (aref a 0))))
