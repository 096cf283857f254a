(defstruct point
  (x 0d0 :type double-float)
  (y 0d0 :type double-float))

(defun distance (a b)
  "The distance between two points."
  (let ((dx (- (point-x a) (point-x b)))
        (dy (- (point-y a) (point-y b))))
    (sqrt (+ (* dx dx) (* dy dy)))))

(format t "~a~%" (distance (make-point) (make-point :x 3d0 :y 4d0)))
