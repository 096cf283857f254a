;;; The restarts of an unbound variable give it values that no assignment shows.

(defvar *missing*)
(defun missing () (list *missing* *missing*))
(print (let ((*missing* 1d0)) (missing)))
(print (handler-bind ((unbound-variable (lambda (c) (use-value "used" c)))) (missing)))
(print (handler-bind ((unbound-variable (lambda (c) (store-value :stored c)))) (missing)))
(print (missing))
