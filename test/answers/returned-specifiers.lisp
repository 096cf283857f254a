;; The symbols in an expected type can be called, by TYPEP or directly.
(defun f (x) (list :f x))
(defun g (x) (declare (type (member f) x)) x)
(print
 (handler-case (g *print-base*)
               (type-error (c) (funcall (car (last (type-error-expected-type c))) 1))))
(deftype small () '(satisfies tiny))
(defun tiny (x) (eql x 1))
(defstruct r (a 1 :type (satisfies tiny2)))
(defun tiny2 (x) (eql x 1))
(print
 (handler-case (make-r :a *print-base*) (type-error (c) (typep 1 (type-error-expected-type c)))))
(print
 (handler-case
  (let ((x *print-base*))
    (check-type x small))
  (type-error (c) (typep 1 (type-error-expected-type c)))))
(print
 (handler-case (vector-pop (vector 1))
               (type-error (c) (typep (vector 1) (type-error-expected-type c)))))
(print
 (handler-case (the (satisfies oddp) *print-base*)
               (type-error (c) (typep 1 (type-error-expected-type c)))))
