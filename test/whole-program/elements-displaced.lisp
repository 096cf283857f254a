;;; An array that another is displaced to.

(let ((a (make-array 2 :initial-element 1.5d0)))
  (vector-push 1/3 (make-array 2 :displaced-to a :fill-pointer 0))
  (print (* 2 (aref a 0))))
