;;;; The undocumented operators that portability libraries use.

(in-package #:sb-impl)

(deftype index () `(integer 0 (,array-dimension-limit)))

(defun fixnump (object)
  (typep object 'fixnum))

(defun proper-list-p (object)
  (and (listp object) (ignore-errors (list-length object)) t))

(defmacro named-lambda (name lambda-list &body body)
  (if (and name (symbolp name))
      `(sys::%named-lambda ,name ,lambda-list ,@body)
      `(lambda ,lambda-list ,@body)))

(defun %fun-name (function)
  (nth-value 2 (function-lambda-expression function)))

(defmacro dovector ((variable vector &optional result) &body body)
  (let ((elements (gensym "VECTOR")) (index (gensym "INDEX"))
        (forms (member-if-not (lambda (form) (typep form '(cons (eql declare)))) body)))
    `(let ((,elements ,vector))
       (dotimes (,index (length ,elements) ,result)
         (let ((,variable (aref ,elements ,index)))
           ,@(ldiff body forms)
           (tagbody ,@forms))))))

(defun array-storage-vector (array)
  (when (array-displacement array)
    (error "~s is displaced, and so has no storage of its own." array))
  (values (sys::%array-storage array)))

(defun array-data (array start end respects-fill-pointer)
  "The simple vector that holds the elements, the bounds within it, and the displacement."
  (let* ((size (if (and respects-fill-pointer (vectorp array))
                   (length array)
                   (array-total-size array)))
         (end (or end size))
         (offset 0))
    (unless (<= 0 start end size)
      (error 'type-error :datum (cons start end)
                         :expected-type `(cons (integer 0 ,size) (integer ,start ,size))))
    (loop (multiple-value-bind (target displacement) (array-displacement array)
            (unless target (return))
            (setf array target)
            (incf offset displacement)))
    (values (array-storage-vector array) (+ start offset) (+ end offset) offset)))

(defmacro with-array-data (((data array &key (offset-var (gensym "OFFSET")))
                            (start-variable &optional (start 0))
                            (end-variable &optional end)
                            &key check-fill-pointer force-inline array-header-p)
                           &body body)
  (declare (ignore force-inline array-header-p))
  `(multiple-value-bind (,data ,start-variable ,end-variable ,offset-var)
       (array-data ,array ,start ,end ,check-fill-pointer)
     (declare (ignorable ,start-variable ,end-variable ,offset-var))
     ,@body))

(defun shrink-vector (vector length)
  (if (array-has-fill-pointer-p vector)
      (progn (setf (fill-pointer vector) length) vector)
      (subseq vector 0 length)))

(defun constant-form-value (form &optional environment)
  (values (funcall (ext:enclose `(lambda () ,form) environment))))

(defun make-macro-lambda (label lambda-list body kind name &key &allow-other-keys)
  "A compiler macro's function must also take a call that is written with FUNCALL."
  (declare (ignore label))
  (if (eq kind 'define-compiler-macro)
      (let* ((wholep (eq (first lambda-list) '&whole))
             (form (if wholep (second lambda-list) (gensym "FORM")))
             (environment (gensym "ENVIRONMENT")))
        `(lambda (,form ,environment)
           (funcall ,(ext:parse-macro name (if wholep (cddr lambda-list) lambda-list) body)
                    (if (eq (first ,form) 'funcall) (rest ,form) ,form)
                    ,environment)))
      (ext:parse-macro name lambda-list body)))

(defun symbol-global-value (symbol)
  (sys::%global-value symbol))

(defun (setf symbol-global-value) (value symbol)
  (sys::%global-value symbol value))

(defun print-symbol-with-prefix (stream symbol &optional colon at)
  (declare (ignore colon at))
  (let ((*package* (find-package '#:keyword)))
    (write symbol :stream stream :escape t)))
