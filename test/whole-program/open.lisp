;;; A program that makes symbols from text can reach any variable or function, with any type.

(defvar *factor* 2)
(defun scaled (x) (* x *factor*))
(print (scaled 3))
(setf (symbol-value (find-symbol "*FACTOR*")) 0.5d0)
(print (scaled 3))
(print (funcall (find-symbol "SCALED") 1/2))
