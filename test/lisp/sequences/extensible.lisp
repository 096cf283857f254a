(defclass tape (standard-object sequence)
  ((cells :initarg :cells :accessor cells)))

(defun tape (&rest elements) (make-instance 'tape :cells (coerce elements 'vector)))

(defmethod ext:sequence-length ((tape tape)) (length (cells tape)))
(defmethod ext:sequence-elt ((tape tape) index) (aref (cells tape) index))
(defmethod (setf ext:sequence-elt) (value (tape tape) index)
  (setf (aref (cells tape) index) value))
(defmethod ext:make-sequence-like ((tape tape) length &rest options &key &allow-other-keys)
  (make-instance 'tape :cells (apply #'make-array length options)))
(defmethod ext:adjust-sequence ((tape tape) length &rest options &key &allow-other-keys)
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
(defmethod ext:make-simple-sequence-iterator ((chain chain) &key from-end (start 0) end)
  (values (nthcdr start (links chain)) (and end (nthcdr end (links chain))) from-end))
(defmethod ext:iterator-step ((chain chain) iterator from-end) (cdr iterator))
(defmethod ext:iterator-element ((chain chain) iterator) (car iterator))

(check (count 1 (make-instance 'chain :links '(1 2 1 1)) :start 1) 2)
(check-error (elt (make-instance 'chain :links '(1)) 0) type-error)
(check-error (subseq (make-instance 'chain :links '(1)) 0) ext:protocol-unimplemented)

;;; A class that gives the whole iterator at once
(defclass countdown (standard-object sequence) ())
(defmethod ext:sequence-length ((countdown countdown)) 3)
(defmethod ext:make-sequence-iterator ((countdown countdown) &key from-end (start 0) end)
  (values start (or end 3) from-end
          (lambda (sequence state from-end) (declare (ignore sequence from-end)) (1+ state))
          (lambda (sequence state limit from-end) (declare (ignore sequence from-end)) (= state limit))
          (lambda (sequence state) (declare (ignore sequence)) (- 3 state))
          #'list #'list #'list))
(check (coerce (make-instance 'countdown) 'list) (3 2 1))

;;; Iterating over any sequence
(defun backwards (sequence)
  (ext:with-sequence-iterator-functions (next donep element (setf element) index)
      (sequence :from-end t :start 1)
    (loop until (donep) do (incf (element)) collect (list (index) (element)) do (next))))
(check (mapcar #'backwards (list (tape 1 2 3) (list 1 2 3) (vector 1 2 3)))
       (((2 4) (1 3)) ((2 4) (1 3)) ((2 4) (1 3))))
(check (length (multiple-value-list (ext:make-sequence-iterator (tape)))) 9)
(check (ext:with-sequence-iterator (state nil nil nil nil element nil nil copy) ("abc" :start 1)
         (funcall element "abc" (funcall copy "abc" state)))
       #\b)
(check (let ((sum 0)) (ext:dosequence (item (tape 1 2 3) sum) (incf sum item))) 6)
(check (ext:dosequence (item #(1 2 3)) (when (oddp item) (go skip)) (return item) skip) 2)
(check (mapcar #'ext:emptyp (list (tape) (tape 1) '() '(1) "")) (t nil t nil t))
(check (ext:make-sequence-like "abc" 2 :initial-element #\x) "xx")
(check (ext:adjust-sequence (list 1 2) 3 :initial-element 0) (1 2 0))
