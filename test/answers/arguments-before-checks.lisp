;; Every argument of a call is evaluated before any is checked.
(defvar *bad* (make-hash-table))
(defvar *nothing* nil)
(defvar *leaves* t)
(defstruct point (x 0 :type fixnum) y)
(defun leave () (if *leaves* (throw :out :left) (get 'a 'b)))
(defun typed (a b c) (declare (fixnum a b)) (list a b c))
(defun keyed (a &key b c) (declare (fixnum a)) (list a b c))
(defun countdown (n rest)
  (declare (fixnum n))
  (if (zerop n) rest (countdown *bad* (leave))))

(defmacro try (&rest forms)
  `(progn
     ,@(loop for form in forms
             collect `(print (catch :out (handler-case ,form (error () ',form)))))))

(try (max *bad* 1 (leave))
     (< *bad* 1 (leave))
     (= 1 *bad* (leave))
     (char< *bad* (leave))
     (char= #\a *bad* (leave))
     (char/= *bad* (leave))
     (dpb *bad* (byte 4 4) (leave))
     (funcall #'(setf schar) #\a *bad* (leave))
     (funcall *bad* (leave))
     (funcall *nothing* 1 (leave))
     (* (the (or null double-float) *nothing*) (the double-float (leave)))
     (mapcar #'1+ *bad* (leave))
     (find 1 *bad* :key (leave))
     (make-point :x *bad* :y (leave))
     (typed *bad* 1 (leave))
     (typed 1 *bad* (leave))
     (keyed *bad* :c 1 :b (leave))
     (countdown 1 nil)
     (flet ((sum (a b) (declare (fixnum a)) (+ a b)))
       (sum (sum 1 2) 3)
       (sum *bad* (leave))))

;; The effects of later arguments happen before the error, and earlier ones keep their values.
(defun noisy (x) (print x) x)
(print (handler-case (typed *bad* (noisy 1) (noisy 2)) (type-error () :error)))
(let ((n 1))
  (print (list (typed n (incf n) (incf n)) (+ n (incf n) (incf n)) (< n 6 (incf n 2)))))

;; A name is looked up when it is called.
(defun late () :old)
(let ((name (noisy 'late)))
  (print (funcall name (setf (fdefinition name) (lambda (x) (functionp x))))))
