(defstruct point (x 0d0 :type double-float))

(defun constant-operand (n) (+ n "one"))

(defun declared (name)
  (declare (string name))
  (car name))

(defun computed (items)
  (length (+ 1 (length items))))

(defun bound ()
  (let ((count nil))
    (declare (fixnum count))
    count))

(defun narrowed (x)
  (when (symbolp x)
    (incf x)))

(declaim (ftype (function () integer) answer))
(defun answer () "forty-two")

(defun accessor () (point-x 5))
(defun table () (car (make-hash-table)))
(defun choice () (the (member :left :right) :up))
(defun store (bytes)
  (declare (type (simple-array (unsigned-byte 8) (*)) bytes))
  (setf (aref bytes 0) 256))

;; Each copy of the body has the same fault, which is reported once.
(defmacro both-ways (test &body body) `(if ,test (progn ,@body) (progn ,@body)))
(defun twice (flag) (both-ways flag (print (- 'minus))))
