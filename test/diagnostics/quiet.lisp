;;; Correct code that a careless check would complain of.
(defclass shape () ((size :initarg :size :accessor size)))
(defgeneric area (shape scale))
(defmethod area ((shape shape) (scale (eql 0))) 0)
(defmethod area :around ((shape shape) scale) (call-next-method))

(defun forward (x) (setf (size x) (backward x :extra 1 :allow-other-keys t)))
(defun backward (x &key) (typep x 'defined-later))
(deftype defined-later () 'integer)
(let ((count 0)) (defun counter () (incf count)))

(defun ignoring (a b &rest more)
  (declare (ignore a more) (ignorable b))
  (dotimes (i 3) (counter))
  (loop for (key nil) in '((1 2)) for index from 0 collect key)
  (handler-case (counter) (error () nil)))

(defun free () (declare (special *bound-by-callers*)) *bound-by-callers*)

;; Only one copy of the body sees a string.
(defmacro dispatching ((variable) &body body)
  `(typecase ,variable (string ,@body) (t ,@body)))
(defun copies (x numberp) (dispatching (x) (if numberp (1+ x) x)))

(declaim (inline first-or-self))
(defun first-or-self (x listp) (if listp (car x) x))
(defun inlined (flag) (first-or-self 5 flag))

(defun defaults (x) (flet ((f (&optional (y (print 0))) y)) (list (f x) (f 2))))

(defconstant +debug+ nil)
(defun switched (x) (when +debug+ (print x)) (format nil "~a~^ ~a" x))
(defun defensive (x) (declare (integer x)) (if (integerp x) x (error "Impossible.")))

(export (defvar *defined-below-top-level* 1))
