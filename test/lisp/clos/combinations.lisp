;;; Method combinations whose effective methods need more than calls.

(defvar *depth* 0)
(defvar *log* nil)

(define-method-combination protected () ((cleanup (:cleanup)) (primary () :required t))
  (:arguments first &optional (second :none))
  `(let* ((seen (list ,first ,second)))
     (unwind-protect (cons seen (multiple-value-list (call-method ,(first primary) ,(rest primary))))
       ,@(mapcar (lambda (method) `(call-method ,method)) cleanup))))
(defgeneric work (a b &optional c) (:method-combination protected))
(defmethod work (a b &optional c) (values a b c))
(defmethod work :cleanup (a b &optional c) (declare (ignore b c)) (push a *log*))
(check (list (work 1 2) (work 3 4 5) *log*) (((1 :none) 1 2 nil) ((3 5) 3 4 5) (3 1)))

(define-method-combination lenient () ((methods *))
  `(let ((*depth* (1+ *depth*)))
     (handler-case (call-method ,(first methods)) (error () (list :failed *depth*)))))
(defgeneric attempt (x) (:method-combination lenient) (:method (x) (/ *depth* x)))
(check (list (attempt 2) (attempt 0)) (1/2 (:failed 1)))

(defgeneric total (x) (:method-combination +) (:method + (x) x))
(check (total 2) 2)
(check-error (progn (eval '(defmethod total :before ((x string)) x)) (total "")) error)
