;;; A function that is called with one type directly may get others by its name.

(defmacro show (form) `(format t "~s~%" (multiple-value-list ,form)))

(defun by-symbol (x) (* x x))
(defun by-object (x) (* x x))
(defun by-format (stream x &rest options) (declare (ignore options)) (princ (* x x) stream))
(defun by-type (x) (and (realp x) (< x 3)))
(defun (setf by-setter) (x) (* x x))
(deftype small () '(satisfies by-type))

(show (list (by-symbol 2) (by-object 2) (by-type 2) (setf (by-setter) 2)))
(show (by-format *standard-output* 2))
(show (mapcar (first '(by-symbol)) '(1.5 1/2)))
(show (mapcar #'by-object '(1.5 1/2)))
(show (reduce #'+ (map 'vector (car (list #'by-object)) #(2.5d0 4294967296))))
(show (format nil (copy-seq "~/by-format/") 1.5))
(show (typep 2.5 (car (list 'small))))
(show (funcall (fdefinition (list 'setf 'by-setter)) 0.5))
(show (eq #'by-object (symbol-function 'by-object)))
(show (handler-case (funcall (car (list #'by-object)) 1 2) (program-error () :count)))
(show (handler-case #'not-yet (undefined-function () :undefined)))
(defun not-yet () 1)
(show (funcall #'not-yet))

(defun quotients (a b) (list (floor a b) (truncate a b) (ceiling a b)))
(dolist (a '(7 -7 2147483647 2147483648 -2147483648 -2147483649 4503599627370495))
  (show (quotients a 2)))
