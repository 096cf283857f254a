;;; Macros that use what their file has defined, without EVAL-WHEN.

(defstruct rule name)
(defclass emitter () ((weight :initform 5 :reader weight)))
(defgeneric emit (emitter rule))
(defmethod emit ((emitter emitter) (rule rule)) `(list ',(rule-name rule) ,(weight emitter)))
(defmacro emitted (name) (emit (make-instance 'emitter) (make-rule :name name)))
(check (emitted first) (first 5))
(defmethod emit :around ((emitter emitter) rule) `(cons 0 ,(call-next-method)))
(check (emitted second) (0 second 5))

(defvar *prices* (make-hash-table))
(setf (gethash :tea *prices*) (* 2 3))
(defmacro price (item) (gethash item *prices*))
(check (price :tea) 6)
(incf (gethash :tea *prices*))
(check (price :tea) 7)

(defvar *names* '(a))
(push 'b *names*)
(defmacro known-names () `',*names*)
(check (list (known-names) *names*) ((b a) (b a)))

(let ((factor 10))
  (defun scaled (x) (* factor x)))
(defmacro scaled-constant (x) (scaled x))
(check (scaled-constant 2) 20)

;; A definition below top level sets the dynamic variable, whatever else has its name there.
(check (let ((also-lexical 1))
         (defparameter also-lexical (1+ also-lexical))
         (list also-lexical (symbol-value 'also-lexical)))
       (1 2))
