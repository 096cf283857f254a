;; Under the policy no tail call takes stack, and code without it gets the right values.

#+conscribe (declaim (optimize ext:tail-calls))

;; More than even the deep stack of `run` holds.
(defconstant +many+ 4000000)

(defun show (label &rest values)
  (let ((*print-pretty* nil))
    (format t "~a:~{ ~s~}~%" label values)))

(defmacro all (form) `(multiple-value-list ,form))

;;; Each way to call.

(defun by-funcall (self n) (if (zerop n) (values :a :b :c) (funcall self self (1- n))))
(defun by-symbol (name n) (if (zerop n) (values) (funcall name name (1- n))))
(defun by-apply (n &rest more) (if (zerop n) more (apply #'by-apply (1- n) more)))
(defun by-values (n m) (if (zerop n) m (multiple-value-call #'by-values (floor (* 2 (1- n)) 2))))
(defun by-object (caller n) (if (zerop n) :called (funcall caller 'by-object caller (1- n))))
(defun by-keys (n &key (key :key)) (if (zerop n) key (by-keys (1- n) key key)))

(show :funcall (all (by-funcall #'by-funcall +many+)) (all (by-symbol 'by-symbol +many+)))
(show :apply (by-apply +many+ 1 2) (by-values +many+ 1) (by-object #'funcall +many+))
(show :keys (by-keys +many+))

;;; Each tail position, between functions that cannot be merged into a loop.

(defun position-of (n)
  (case (mod n 7)
    (0 (and t (onward n)))
    (1 (or nil (onward n)))
    (2 (let* ((m n)) (when m (onward m))))
    (3 (dolist (m (list n)) (return (onward m))))
    (4 (multiple-value-bind (m) (floor n) (return-from position-of (onward m)) :never))
    (5 (flet ((local (m) (onward m))) (if (evenp n) (local n) (local (+ n 0)))))
    (t (destructuring-bind (m) (list n) (onward m)))))
(defparameter *between* t)
(defun onward (n) (if (zerop n) (values :end 0.5d0) (position-of (1- n))))

(show :positions (all (onward +many+)))

(declaim (ftype (function (fixnum double-float) double-float) rise fall))
(defun rise (n x) (if (zerop n) x (fall (1- n) (+ x 2d0))))
(setf *between* nil)
(defun fall (n x) (if (zerop n) x (rise (1- n) (- x 1d0))))

(show :declared (rise +many+ 0d0))

;;; A cycle that never returns.

(defun tick (n) (when (= n +many+) (throw :stop n)) (tock (1+ n)))
(setf *between* t)
(defun tock (n) (tick (1+ n)))

(show :endless (catch :stop (tick 0)))

;;; Generic functions.

(defclass state () ())
(defclass final-state (state) ())
(defgeneric advance (state n &key))
(defmethod advance ((state state) n &key) (advance state (1- n)))
(defmethod advance ((state state) (n (eql 0)) &key) (values :stopped n))
(defmethod advance :before ((state final-state) n &key) (declare (ignore n)))
(defmethod advance ((state final-state) n &key) (declare (ignore n)) (call-next-method))

(show :generic (all (advance (make-instance 'state) +many+))
      ;; SBCL keeps a frame for a combination of methods.
      (all (advance (make-instance 'final-state) #+conscribe +many+ #-conscribe 10)))

;;; What is not a tail call still waits for its result.

(defvar *level* 0)
(defun bounce (n k) (if (zerop n) (funcall k) (funcall (symbol-function 'bounce) (1- n) k)))
(defun bound () (let ((*level* 1)) (bounce 100 (lambda () *level*))))
(defun protected ()
  (let ((events '()))
    (unwind-protect (bounce 100 (lambda () (push :body events)))
      (push :cleanup events))
    events))
(defun handled () (handler-case (bounce 100 (lambda () (error "Late."))) (error () :handled)))
(defun caught () (catch :tag (bounce 100 (lambda () (throw :tag :caught)))))
(defun exited () (bounce 100 (lambda () (return-from exited :exited))))
(defun nested (n) (if (zerop n) 0 (bounce n (lambda () (1+ (nested (1- n)))))))

(show :waiting (bound) (protected) (handled) (caught) (exited) (nested 100))

;;; Callers that did not ask.

(defun plain (n)
  #+conscribe (declare (optimize (ext:tail-calls 0)))
  (bounce n (lambda () (values n :plain))))
(defun slow-identity (x) (bounce (* x 17) (lambda () x)))

(show :plain (all (bounce 40 (lambda () (plain 100))))
      (sort (list 3 1 2) #'< :key #'slow-identity)
      (bounce 7 (lambda () (map 'list 'slow-identity #(4 5))))
      (bounce 7 (lambda () (funcall (complement #'slow-identity) 3))))
(show :undefined (handler-case (bounce 20 (lambda () (not-defined 1)))
                   (undefined-function (condition) (cell-error-name condition))))
