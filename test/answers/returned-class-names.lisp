;; Names that come from classes, methods and restarts can be called.
(defclass thing () ((n :initarg :n :reader n)))
(defstruct (pt (:constructor pt (x))) x)
(print (funcall (class-name (class-of (pt 1))) "s"))
(print (funcall (class-name (class-of '(1))) 1 2))
(defun thing () :fn)
(print (funcall (type-of (make-instance 'thing))))
(defmethod slot-missing (c (o thing) name op &optional v) (declare (ignore v)) (funcall op o 'n))
(print (slot-value (make-instance 'thing :n 4) 'zz))
(print
 (let ((x 1))
   (handler-bind ((type-error
                   (lambda (c) (funcall (restart-name (first (compute-restarts c))) "s"))))
     (check-type x string)
     x)))
(print
 (handler-case (sqrt (* 1.0d300 (float *print-base* 1.0d0) 1.0d300))
               (arithmetic-error (c) (funcall (arithmetic-error-operation c) 2 3))))
