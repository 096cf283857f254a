(defmacro variable-at (name &environment env)
  `',(multiple-value-list (ext:variable-information name env)))
(defmacro function-at (name &environment env)
  `',(multiple-value-list (ext:function-information name env)))
(defmacro declaration-at (name &environment env)
  `',(ext:declaration-information name env))

(defvar *depth* 0)
(declaim (type fixnum *depth*))
(ext:defglobal **count** 0)
(define-symbol-macro everywhere 1)
(declaim (inline small) (declaration flavour))
(defun small () 1)

;;; Variables
(check (variable-at unknown) (nil nil nil))
(check (variable-at *depth*) (:special nil ((type . fixnum))))
(check (mapcar #'first (list (variable-at pi) (variable-at :key) (variable-at nil)
                             (variable-at **count**) (variable-at everywhere)))
       (:constant :constant :constant :global :symbol-macro))
(check (let ((x 1)) (declare (integer x)) x (variable-at x)) (:lexical t ((type . integer))))
(check (let ((x 1)) (declare (ignore x)) (variable-at x)) (:lexical t ((ignore . t))))
(check (let ((x 1)) (declare (ignore x)) (let ((x 2)) x (variable-at x))) (:lexical t nil))
(check (let ((x 1)) (declare (special x)) (variable-at x)) (:special nil nil))
(check (symbol-macrolet ((x 1)) (variable-at x)) (:symbol-macro t nil))

;;; Functions
(check (mapcar #'first (list (function-at unknown) (function-at car) (function-at when)
                             (function-at if) (function-at (setf car))))
       (nil :function :macro :special-form :function))
(check (function-at small) (:function nil ((inline . inline))))
(check (flet ((small () 2)) (small) (function-at small)) (:function t nil))
(check (flet ((f () 2)) (declare (notinline f)) (f) (function-at f))
       (:function t ((inline . notinline))))
(check (macrolet ((m () 1)) (function-at m)) (:macro t nil))

;;; Declarations
(check (assoc 'speed (locally (declare (optimize (speed 0))) (declaration-at optimize))) (speed 0))
(check (find 'flavour (declaration-at declaration)) flavour)

(ext:define-declaration unit (specifier env)
  (declare (ignore env))
  (values :variable (loop for name in (cddr specifier) collect (list name 'unit (second specifier)))))
(ext:define-declaration mode (specifier env)
  (values :declare (list* 'mode (second specifier) (ext:declaration-information 'mode env))))

(check (let ((x 1)) (declare (unit metre x)) x (variable-at x)) (:lexical t ((unit . metre))))
(check (declaration-at mode) nil)
(check (locally (declare (mode outer)) (locally (declare (mode inner)) (declaration-at mode)))
       (inner outer))
(check-error (ext:declaration-information 'unheard-of) error)

;;; Making environments
(defparameter *environment*
  (ext:augment-environment
   nil :variable '(everywhere y) :symbol-macro '((z (car y))) :function '(small)
       :macro `((twice ,(ext:enclose (ext:parse-macro 'twice '(form) '(`(+ ,form ,form))))))
       :declare '((type list y))))

(check (ext:variable-information 'y *environment*) :lexical t ((type . list)))
(check (ext:function-information 'small *environment*) :function t nil)
(check (ext:macroexpand-all '(twice (list z everywhere)) *environment*)
       (+ (list (car y) everywhere) (list (car y) everywhere)))
(check (funcall (ext:enclose '(lambda (n) (twice n)) *environment*) 4) 8)
(check (ext:macroexpand-all '(let ((x 1)) (declare (bit x)) (variable-at x)))
       (let ((x 1)) (declare (bit x)) '(:lexical t ((type . bit)))))
