;;; A structure's slots can be given other types without its accessors, and its name can be called.

(defstruct (point (:constructor point (x))) x)
(defvar *point* (point 1d0))
(print (point-x (funcall (type-of *point*) "text")))
(setf (slot-value *point* 'x) 1/2)
(print (* 2 (point-x *point*)))
