;;; A library for fixed-rate loans. Amounts are in cents, and interest is computed exactly.

(js:export make-loan monthly-payment affordable-p balances (describe-loan "describe"))

(deftype cents () '(integer 0 1000000000000))

(defstruct (loan (:constructor new-loan (principal monthly-rate months)))
  principal monthly-rate months)

(defun make-loan (principal percent &key (years 25))
  "A loan of PRINCIPAL cents at PERCENT interest a year."
  (declare (type cents principal) (double-float percent) (type (integer 1 100) years))
  (new-loan principal (/ (rationalize percent) 1200) (* years 12)))

(declaim (ftype (function (loan) cents) monthly-payment))
(defun monthly-payment (loan)
  "The payment, rounded up to a cent, that clears the loan on time."
  (let ((rate (loan-monthly-rate loan)))
    (values (ceiling (if (zerop rate)
                         (/ (loan-principal loan) (loan-months loan))
                         (/ (* (loan-principal loan) rate)
                            (- 1 (expt (1+ rate) (- (loan-months loan))))))))))

(defun affordable-p (loan income)
  "Whether the payment is at most a third of the monthly INCOME."
  (declare (type loan loan) (type cents income))
  (<= (* 3 (monthly-payment loan)) income))

(ext:defgenerator balances (loan)
  "What is still owed after each payment."
  (declare (type loan loan))
  (loop with payment = (monthly-payment loan)
        with balance of-type cents = (loan-principal loan)
        while (plusp balance)
        do (setf balance (max 0 (- (round (* balance (1+ (loan-monthly-rate loan)))) payment)))
           (ext:yield balance)))

(defun describe-loan (loan)
  "The terms of a loan, in words."
  (declare (type loan loan))
  (multiple-value-bind (whole cents) (floor (monthly-payment loan) 100)
    (format nil "~:d.~2,'0d a month for ~r year~:p" whole cents (/ (loan-months loan) 12))))
