;; A function may build an effective method's form, with any standard operator.
(defun guarded (form) `(handler-case ,form (error () :caught)))
(define-method-combination careful () ((methods ()))
  (guarded `(call-method ,(first methods))))
(defgeneric g (x) (:method-combination careful))
(defmethod g (x) (1+ x))
(print (mapcar #'g '(1 nil)))
