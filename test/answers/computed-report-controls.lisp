;; Controls that are put together at run time work in reports too.
(defun c (&rest parts) (apply #'concatenate 'string parts))
(defun hi (s x &rest r) (declare (ignore r)) (format s "<~a>" x))
(print (handler-case (error (c "~" "/hi" "/") 1) (error (e) (princ-to-string e))))
(print (format nil (c "~<" "~a~_ ~a" "~:>") '(a b)))
(print (format nil (c "~:" "W") ''a))
