;;;; Conscribe's metaobject protocol needs no repairs, so these packages only pass it on.

(uiop:define-package #:closer-mop
  (:nicknames #:c2mop)
  (:use #:common-lisp)
  (:use-reexport #:conscribe.mop)
  (:export #:add-method #:allocate-instance #:built-in-class #:class #:class-name
           #:compute-applicable-methods #:defclass #:defgeneric #:define-method-combination
           #:defmethod #:ensure-generic-function
           #:generic-function #:make-instance #:method #:method-combination #:method-qualifiers
           #:remove-method #:standard-class #:standard-generic-function #:standard-method
           #:standard-object #:subtypep #:typep)
  (:export #:classp #:compute-effective-method-function #:ensure-finalized #:ensure-method
           #:eql-specializer* #:eql-specializer-object* #:fix-slot-initargs
           #:intern-eql-specializer* #:required-args #:subclassp
           #:warn-on-defmethod-without-generic-function))

(uiop:define-package #:closer-common-lisp
  (:nicknames #:c2cl)
  (:use-reexport #:common-lisp #:closer-mop))

(defpackage #:closer-common-lisp-user
  (:nicknames #:c2cl-user)
  (:use #:closer-common-lisp))
