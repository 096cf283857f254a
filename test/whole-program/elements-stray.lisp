;;; An array that has lost its identity in a list.

(let ((a (make-array 2 :initial-element 1.5d0)))
  (setf (aref (car (reverse (list a))) 0) 1/3)
  (print (* 2 (aref a 0))))
