;;;; With one thread, every update is atomic. What is left to do is to give SBCL's results.

(in-package #:sb-impl)

(deftype word () '(unsigned-byte 64))

(defconstant most-positive-word (1- (expt 2 64)))

(defmacro cas (place old new)
  `(compare-and-swap ,place ,old ,new))

(defun get-cas-expansion (place &optional environment)
  (multiple-value-bind (temporaries values stores writer reader)
      (get-setf-expansion place environment)
    (let ((old (gensym "OLD")) (found (gensym "FOUND")))
      (values temporaries values old (first stores)
              `(let ((,found ,reader))
                 (when (eq ,found ,old) ,writer)
                 ,found)
              reader))))

(defun update-form (place environment compute)
  "COMPUTE is given a variable with the old value, and returns forms for the new and the result."
  (multiple-value-bind (temporaries values stores writer reader)
      (get-setf-expansion place environment)
    (let ((old (gensym "OLD")))
      (multiple-value-bind (new result) (funcall compute old)
        `(let* (,@(mapcar #'list temporaries values)
                (,old ,reader)
                (,(first stores) ,new))
           ,writer
           ,(or result (first stores)))))))

(defun wrap-to-word (integer)
  (if (typep integer '(and fixnum unsigned-byte)) integer (ldb (byte 64 0) integer)))

(defun wrap-to-fixnum (integer)
  (if (typep integer 'fixnum)
      integer
      (sb-c:mask-signed-field (1+ (integer-length most-positive-fixnum)) integer)))

(defmacro atomic-incf (place &optional (difference 1) &environment environment)
  "Returns the old value. A variable or a part of a cons wraps as a fixnum, and the rest as words."
  (let* ((expanded (macroexpand place environment))
         (wrap (if (or (atom expanded) (member (first expanded) '(car cdr first rest)))
                   'wrap-to-fixnum
                   'wrap-to-word)))
    (update-form place environment (lambda (old) (values `(,wrap (+ ,old ,difference)) old)))))

(defmacro atomic-decf (place &optional (difference 1))
  `(atomic-incf ,place (- ,difference)))

(defmacro atomic-push (object place)
  `(push ,object ,place))

(defmacro atomic-pop (place)
  `(pop ,place))

(defmacro atomic-update (place function &rest arguments &environment environment)
  (update-form place environment (lambda (old) `(funcall ,function ,@arguments ,old))))

(defmacro barrier ((kind) &body body)
  (declare (ignore kind))
  `(progn ,@body))

(defun spin-loop-hint () nil)
