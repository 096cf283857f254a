;;;; What libraries use of SB-PCL beyond the metaobject protocol.

(in-package #:sb-impl)

(setf (find-class 'sb-pcl:condition-class) (class-of (find-class 'condition)))

(defun sb-pcl:classp (object)
  (typep object 'class))

(defun sb-pcl:structure-class-p (object)
  (typep object 'structure-class))

;;; SLOT-VALUE calls one of these when it is asked for the slot of that name. They are not methods
;;; on SLOT-MISSING, so that a program has only those that it mentions.

(defun sb-pcl::methods (generic-function)
  (sb-mop:generic-function-methods generic-function))

(defun specializer-name (specializer)
  (if (typep specializer 'sb-mop:eql-specializer)
      (list 'eql (sb-mop:eql-specializer-object specializer))
      (class-name specializer)))

(defun sb-pcl::plist (method)
  `(:name (sb-pcl::slow-method
           ,(sb-mop:generic-function-name (sb-mop:method-generic-function method))
           ,@(method-qualifiers method)
           ,(mapcar #'specializer-name (sb-mop:method-specializers method)))))
