(defvar *total* 0)
(defstruct account balance)

(defun typos (items account)
  (incf *totl* (lenght items))
  (setf (acount-balance account) itmes)
  (mapcar #'frobnicate (lenght items)))

(defun types (x)
  (declare (fixnm x))
  (typep x 'acount))

(defun too-early () (twice 1))
(defmacro twice (x) `(* 2 ,x))

(defun unused (unused b &optional (c b))
  (let ((d c) (e 2))
	(flet ((helper (f) 1))
	  (multiple-value-bind (quotient remainder) (floor d)
	    quotient))))

(defmacro with-result (&body body) `(let ((result (compute))) ,@body))
(defun from-a-macro () (with-result 1))
