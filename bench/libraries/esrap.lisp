;;;; Parses and evaluates arithmetic, with a left-recursive grammar.

(esrap:defrule blank (* (or #\Space #\Newline))
  (:constant nil))

(esrap:defrule numeral (+ (digit-char-p character))
  (:lambda (digits) (parse-integer (esrap:text digits))))

(esrap:defrule name (+ (alpha-char-p character))
  (:lambda (letters) (length letters)))

(esrap:defrule group (and #\( total #\))
  (:function second))

(esrap:defrule operand (and blank (or numeral name group) blank)
  (:function second))

(esrap:defrule product (or (and product #\* operand) operand)
  (:lambda (parts) (if (consp parts) (mod (* (first parts) (third parts)) 9973) parts)))

(esrap:defrule total (or (and total (or #\+ #\-) product) product)
  (:lambda (parts)
    (if (consp parts)
        (funcall (if (string= (second parts) "+") #'+ #'-) (first parts) (third parts))
        parts)))

(defun expression (depth)
  (case (if (zerop depth) (next-random 2) (+ 2 (next-random 3)))
    (0 (princ-to-string (next-random 10000)))
    (1 (random-word))
    (2 (format nil "(~a)" (expression (1- depth))))
    (t (format nil "~a ~c ~a" (expression (1- depth)) (char "+-*" (next-random 3))
               (expression (1- depth))))))

(defparameter *expressions* (loop repeat 200 collect (expression 7)))

(defun bench ()
  (let ((sum 0))
    (dotimes (pass 8 sum)
      (dolist (text *expressions*)
        (setf sum (mix sum (esrap:parse 'total text)))))))
