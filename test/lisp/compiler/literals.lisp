;;; Literal objects that a compiled file has to rebuild.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defclass link () ((next :initarg :next :accessor next)))
  (defmethod make-load-form ((link link) &optional environment)
    (make-load-form-saving-slots link :environment environment)))

(defmacro ring ()
  (let ((link (make-instance 'link)))
    (setf (next link) (list link))
    `',(next link)))
(defun the-ring () (ring))
(check (let ((ring (the-ring))) (eq ring (next (first ring)))) t)

(defun shared-tails () (list '(a . #1=(b c)) '(d . #1#)))
(check (eq (cdr (first (shared-tails))) (cdr (second (shared-tails)))) t)

(defun self-holding-matrix () '#1=#2a((1 #1#)))
(check (let ((matrix (self-holding-matrix))) (eq matrix (aref matrix 0 1))) t)
(check (pathname-type #p"a/b.txt") "txt")
(check (list -0.0 (char-code #.(code-char 128512))) (-0.0 128512))
