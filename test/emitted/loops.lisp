(defun mean (samples)
  (declare (type (simple-array double-float (*)) samples))
  (/ (loop for sample across samples
           sum sample of-type double-float)
     (length samples)))

(defun gcd* (a b)
  (declare (fixnum a b))
  (if (zerop b)
      a
      (gcd* b (rem a b))))

(defun parse-or (text default)
  (handler-case (values (parse-integer text))
    (parse-error () default)))
