(defun after-return (x)
  (return-from after-return x)
  (print x))

(defun after-error (x)
  (error "Stop.")
  (print x))

(defun decided (n)
  (declare (fixnum n))
  (if (stringp n) (print "never") n))

(defun add (a b)
  (declare (optimize speed))
  (+ a b))

(defun scale (factor vector)
  (declare (optimize speed))
  (* 2d0 factor (the double-float (aref vector 0))))

(defun remember (x cells)
  (declare (optimize speed) (double-float x) (simple-vector cells))
  (setf (svref cells 0) (* x x)))

(defun fast (x vector)
  (declare (optimize speed) (double-float x) (type (simple-array double-float (*)) vector))
  (dotimes (i (length vector) x)
    (incf x (aref vector i))))
