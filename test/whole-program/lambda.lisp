;;; Coercing a lambda expression runs macros, whose expansions can reach anything.

(defvar *factor* 2)
(defun scaled (x) (* x *factor*))
(defmacro rescaled (x) `(let ((*factor* 1/3)) (scaled ,x)))
(print (scaled 3))
(print (funcall (coerce (list 'lambda '(x) '(rescaled x)) 'function) 1.5))
