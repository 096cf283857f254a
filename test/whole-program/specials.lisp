;;; Special variables that have cells of their own, and those that must keep to their symbols.

(defmacro show (form) `(format t "~s~%" (multiple-value-list ,form)))

(defvar *level* 0)
(defparameter *rate* 1.5d0)
(defvar *flag* nil)
(defvar *letter* #\a)
(defvar *late*)

(defun level () *level*)
(defun descend (n)
  (let ((*level* (1+ *level*)) (*rate* (* *rate* 2)))
    (when (zerop n) (throw 'bottom (values *level* *rate*)))
    (descend (1- n))))

(show (catch 'bottom (descend 3)))
(show (values *level* *rate*))

;; An assignment to an outer binding outlives an inner one that is left by an error.
(show (let ((*level* 10))
        (incf *level*)
        (ignore-errors (let ((*level* 20)) (incf *level*) (error "Out.")))
        (level)))
(show (let (seen)
        (block out
          (let ((*level* :a))
            (unwind-protect (let ((*level* :b)) (funcall (lambda () (return-from out))))
              (push (level) seen))))
        (cons (level) seen)))
(show (let (seen)
        (ignore-errors
         (handler-bind ((error (lambda (c) (declare (ignore c)) (push (level) seen))))
           (let ((*level* :signalling)) (error "Out."))))
        seen))
(show (let ((*level* 1) (*flag* (eql *level* 0)) (*letter* (char-upcase *letter*)))
        (list *level* *flag* *letter*)))
(show (let* ((*level* 1) (*flag* (eql *level* 0))) *flag*))

;; A type that only a later form brings in.
(defvar *amount* 1)
(defun doubled () (* 2 *amount*))
(show (doubled))
(setf *amount* (expt 2 70))
(show (doubled))
(show (let ((*amount* 1/3)) (doubled)))

(defun late () (+ *late* 1d0))
(show (handler-case (late) (unbound-variable () :unbound)))
(show (let ((*late* 2d0)) (late)))
(show (handler-case (late) (unbound-variable () :unbound)))

;; Used before it is defined, and defined twice.
(defun early () (declare (special *early*)) *early*)
(show (handler-case (early) (unbound-variable () :unbound)))
(defvar *early* 1)
(defvar *early* 2)
(show (early))

(defvar *named* 1)
(defun named () *named*)
(show (progv '(*named*) '(2.5) (named)))
(show (let ((*named* 3)) (set '*named* "text") (named)))
(show (symbol-value (first '(*named*))))

(defun bottomless (n) (let ((*level* n)) (1+ (bottomless (1+ n)))))
(show (handler-case (bottomless 0) (storage-condition () (level))))
