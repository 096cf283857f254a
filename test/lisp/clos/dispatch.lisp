;;; Choosing and running methods.

(defgeneric third-kind (a b c)
  (:method (a b c) (declare (ignore a b c)) '(t))
  (:method (a b (c number)) (declare (ignore a b)) (cons 'number (call-next-method)))
  (:method (a (b (eql 1.5d0)) (c integer)) (declare (ignore a)) (cons 'eql (call-next-method))))
(check (list (third-kind 0 0 'a) (third-kind 0 0 1) (third-kind 0 (/ 3d0 2) 1) (third-kind 0 1.5 1))
       ((t) (number t) (eql number t) (number t)))
(check-error (apply #'third-kind '(1 2)) program-error)
(check-error (apply #'third-kind '(1 2 3 4)) program-error)

(defgeneric nullary (&key size) (:method (&key (size 1)) size))
(check (list (nullary) (nullary :size 2)) (1 2))
(check-error (apply #'nullary '(:colour 1)) program-error)

(defmethod defaulted ((x t) &optional (y :base)) y)
(defmethod defaulted ((x integer) &optional (y (list (call-next-method)))) y)
(check (defaulted 1) (:base))

(defmacro hidden-next () '(call-next-method))
(defmethod layered ((x t) &rest more) (cons x more))
(defmethod layered ((x symbol) &rest more) (setq x 0 more nil) (hidden-next))
(check (layered 'a 1 2) (a 1 2))

(defmethod guarded ((x t)) x)
(defmethod guarded ((x integer)) (declare (optimize (safety 3))) (call-next-method 'symbol))
(check-error (guarded 1) error)

(defmethod valued ((x t)) (values))
(defmethod valued :after ((x t)) 1)
(check (valued 1))

(defstruct animal)
(defstruct (bird (:include animal)))
(define-condition mishap (error) ((cause :initarg :cause :reader cause)))
(defmethod cause ((x animal)) :animal)
(defmethod cause ((x null)) :nothing)
(check (mapcar #'cause (list (make-bird) (make-condition 'mishap :cause :fate) nil)) (:animal :fate :nothing))
(check (slot-value (make-instance 'mishap :cause 1) 'cause) 1)

;; The standard makes :report equivalent to a method on print-object.
(define-condition reported-mishap (mishap) () (:report "Reported"))
(defmethod print-object ((mishap mishap) stream) (write-string "mishap" stream))
(check (format nil "~a ~:*~s ~a" (make-condition 'reported-mishap) (make-condition 'mishap)) "Reported mishap mishap")

(defun ordinary (x) x)
(check-error (ensure-generic-function 'ordinary) error)
(check-error (macroexpand-1 '(defgeneric bad (&optional (x 1)))) program-error)
(check-error (macroexpand-1 '(defclass bad () (a a))) program-error)
(check-error (eval '(defclass bad () ((a :initform 1 :initform 2)))) program-error)
