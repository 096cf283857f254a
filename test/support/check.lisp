;;; The assertions of the tests in test/lisp. A failure prints lines that start with FAIL.
;;; It is portable, so that expectations can be verified against another Lisp.

(defun check-same-p (actual expected)
  (loop while (and (consp actual) (consp expected))
        unless (check-same-p (pop actual) (pop expected))
          do (return-from check-same-p nil))
  (flet ((shape (array)
           (if (vectorp array) (list (length array)) (array-dimensions array))))
    (if (and (arrayp actual) (arrayp expected))
        (and (equal (shape actual) (shape expected))
             (dotimes (index (apply #'* (shape actual)) t)
               (unless (check-same-p (row-major-aref actual index) (row-major-aref expected index))
                 (return nil))))
        (equal actual expected))))

(defun check-outcome (thunk)
  "The list of THUNK's values, or the error that it signals."
  (handler-case (multiple-value-list (funcall thunk))
    (error (condition) condition)))

(defun check-fail (form expected outcome)
  (let ((*print-circle* t) (*print-readably* nil))
    (format t "~&FAIL ~s~%  expected: ~s~%" form expected)
    (if (listp outcome)
        (format t "  values:   ~s~%" outcome)
        (format t "  signalled ~s: ~a~%" (type-of outcome) outcome))))

(defun check-values (form thunk expected)
  (let ((outcome (check-outcome thunk)))
    (unless (check-same-p outcome expected)
      (check-fail form expected outcome))))

(defun check-signals (form thunk type)
  (let ((outcome (handler-case (block attempt
                                 (handler-bind ((condition (lambda (condition)
                                                             (when (typep condition type)
                                                               (return-from attempt t)))))
                                   (multiple-value-list (funcall thunk))))
                   (error (condition) condition))))
    (unless (eq outcome t)
      (check-fail form type outcome))))

(defmacro check (form &rest expected)
  "FORM returns exactly the EXPECTED values, which are not evaluated."
  `(check-values ',form (lambda () ,form) ',expected))

(defmacro check-error (form type)
  "FORM signals a condition of TYPE."
  `(check-signals ',form (lambda () ,form) ',type))
