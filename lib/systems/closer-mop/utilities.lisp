(in-package #:closer-mop)

(defvar warn-on-defmethod-without-generic-function nil)

(defun classp (object)
  (typep object 'class))

(defun ensure-finalized (class &optional (errorp t))
  (cond ((not (classp class)) (when errorp (error "~s is not a class." class)))
        ((not (class-finalized-p class)) (finalize-inheritance class)))
  class)

(defun subclassp (class superclass)
  "Unlike SUBTYPEP, this needs neither class to be finalized."
  (flet ((designated (class) (if (symbolp class) (find-class class) class)))
    (or (eq (designated class) (designated superclass))
        (some (lambda (parent) (subclassp parent superclass))
              (class-direct-superclasses (designated class))))))

(defun required-args (lambda-list &optional (collector #'identity))
  (loop for parameter in lambda-list
        until (member parameter lambda-list-keywords)
        collect (funcall collector parameter)))

(defun fix-slot-initargs (initargs)
  initargs)

(deftype eql-specializer* () 'eql-specializer)

(defun eql-specializer-object* (specializer)
  (eql-specializer-object specializer))

(defun intern-eql-specializer* (object)
  (intern-eql-specializer object))

(defun ensure-method (generic-function lambda-expression
                      &key (method-class (generic-function-method-class generic-function))
                        qualifiers (lambda-list (second lambda-expression))
                        (specializers (required-args lambda-list (constantly (find-class t)))))
  (multiple-value-bind (method-lambda initargs)
      (make-method-lambda generic-function (class-prototype (ensure-finalized method-class))
                          lambda-expression nil)
    (let ((method (apply #'make-instance method-class
                         :qualifiers qualifiers :lambda-list lambda-list :specializers specializers
                         :function (compile nil method-lambda) initargs)))
      (add-method generic-function method)
      method)))

(defun compute-effective-method-function (generic-function effective-method options)
  "A function of the generic function's arguments, which evaluates an effective method form."
  (when options
    (error "The options ~s, in an effective method of ~s, are not supported."
           options generic-function))
  (conscribe.system::%effective-method-function effective-method))
