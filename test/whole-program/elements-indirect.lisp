;;; An array that is written to through a function object.

(let ((a (make-array 2 :initial-element 1.5d0)))
  (apply #'(setf aref) 1/3 a (list 0))
  (print (* 2 (aref a 0))))
