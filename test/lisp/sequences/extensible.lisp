(defclass tape (standard-object sequence)
  ((cells :initarg :cells :accessor cells)))

(defun tape (&rest elements) (make-instance 'tape :cells (coerce elements 'vector)))

(defmethod ext:sequence-length ((tape tape)) (length (cells tape)))
(defmethod ext:sequence-elt ((tape tape) index) (aref (cells tape) index))
(defmethod (setf ext:sequence-elt) (value (tape tape) index)
  (setf (aref (cells tape) index) value))
(defmethod ext:sequence-make-like ((tape tape) length &rest options &key &allow-other-keys)
  (make-instance 'tape :cells (apply #'make-array length options)))
(defmethod ext:sequence-adjust ((tape tape) length &rest options &key &allow-other-keys)
  (setf (cells tape) (apply #'adjust-array (cells tape) length options))
  tape)

;;; Reading
(check (list (typep (tape) 'sequence) (length (tape 1 2)) (elt (tape 'a 'b) 1)) (t 2 b))
(check (list (find-if #'evenp (tape 1 2)) (position 1 (tape 1 2 1) :from-end t)) (2 2))
(check (list (reduce #'+ (tape 1 2 3)) (search '(2 3) (tape 1 2 3))) (6 1))
(check (concatenate 'list (tape 1) #(2)) (1 2))
(check (coerce (tape 1 2) 'list) (1 2))

;;; Building
(check (cells (subseq (tape 1 2 3) 1)) #(2 3))
(check (cells (remove-if #'oddp (tape 1 2 3))) #(2))
(check (cells (map 'tape #'1+ '(1 2))) #(2 3))
(check (cells (coerce '(1 2) 'tape)) #(1 2))
(check (cells (make-sequence 'tape 2 :initial-element 'x)) #(x x))

;;; Changing
(check (cells (sort (tape 3 1 2) #'<)) #(1 2 3))
(check (cells (fill (tape 1 2 3) 0 :start 1)) #(1 0 0))
(check (let ((tape (tape 1 2 1))) (delete 1 tape) (cells tape)) #(2))

;;; A class with its own iterators
(defclass chain (standard-object sequence)
  ((links :initarg :links :reader links)))
(defmethod ext:sequence-length ((chain chain)) (length (links chain)))
(defmethod ext:sequence-make-iterator ((chain chain) &key from-end (start 0) end)
  (values (nthcdr start (links chain)) (and end (nthcdr end (links chain))) from-end))
(defmethod ext:sequence-iterator-step ((chain chain) iterator from-end) (cdr iterator))
(defmethod ext:sequence-iterator-element ((chain chain) iterator) (car iterator))

(check (count 1 (make-instance 'chain :links '(1 2 1 1)) :start 1) 2)
(check-error (elt (make-instance 'chain :links '(1)) 0) type-error)
