;;;; The kinds of operations, and what each needs done first.

(in-package #:asdf)

(defclass operation () ())

(defclass non-propagating-operation (operation) ())

;;; Each slot names the operation that is needed on the related components. NIL is the same one.

(defclass downward-operation (operation)
  ((downward-operation :initform nil :reader downward-operation)))

(defclass upward-operation (operation)
  ((upward-operation :initform nil :reader upward-operation)))

(defclass sideway-operation (operation)
  ((sideway-operation :initform nil :reader sideway-operation)))

(defclass selfward-operation (operation)
  ((selfward-operation :initform nil :reader selfward-operation)))

(defclass basic-compile-op (operation) ())
(defclass basic-load-op (operation) ())

(defclass prepare-op (upward-operation sideway-operation)
  ((sideway-operation :initform 'load-op)))

(defclass compile-op (basic-compile-op downward-operation selfward-operation)
  ((selfward-operation :initform 'prepare-op)))

(defclass load-op (basic-load-op downward-operation selfward-operation)
  ((selfward-operation :initform '(prepare-op compile-op))))

(defclass prepare-source-op (upward-operation sideway-operation)
  ((sideway-operation :initform 'load-source-op)))

(defclass load-source-op (basic-load-op downward-operation selfward-operation)
  ((selfward-operation :initform 'prepare-source-op)))

(defclass test-op (selfward-operation)
  ((selfward-operation :initform 'load-op)))

(defclass define-op (non-propagating-operation) ())
(defclass build-op (non-propagating-operation) ())

(defmethod print-object ((operation operation) stream)
  (print-unreadable-object (operation stream :type t)))

(defun propagates-p (operation)
  (typep operation '(or downward-operation upward-operation sideway-operation selfward-operation)))

(defun propagates-by-default-p (operation)
  "An operation that is of none of the kinds goes to children and to dependencies."
  (not (or (propagates-p operation) (typep operation 'non-propagating-operation))))

(defun check-operation (operation)
  (cond ((propagates-by-default-p operation)
         (offer-warning 'operation-definition-warning
                        :format-control "~s does not say how it propagates."
                        :format-arguments (list (type-of operation))))
        ((and (propagates-p operation) (typep operation 'non-propagating-operation))
         (error 'operation-definition-error
                :format-control "~s both propagates and is a NON-PROPAGATING-OPERATION."
                :format-arguments (list (type-of operation)))))
  operation)

(defvar *operations* (make-hash-table)
  "The one instance of each class, under the class and under its name.")

(defun make-operation (designator)
  (cond ((typep designator 'operation) designator)
        ((gethash designator *operations*))
        (t (let ((class (coerce-class designator :package '#:asdf :super 'operation
                                                 :error 'sysdef-error)))
             (setf (gethash (class-name class) *operations*)
                   (or (gethash class *operations*)
                       (setf (gethash class *operations*)
                             (check-operation (make-instance class)))))))))

(defgeneric find-operation (context designator)
  (:method (context designator)
    (declare (ignore context))
    (make-operation designator)))

(defgeneric component-depends-on (operation component)
  (:documentation "Lists of an operation and the components on which it must be performed first.")
  (:method ((operation operation) (component component))
    (let ((parent (component-parent component))
          (siblings (component-sideway-dependencies component))
          (children (and (typep component 'parent-component) (component-children component))))
      (append
       (and (typep operation 'upward-operation) parent
            `((,(or (upward-operation operation) operation) ,parent)))
       (and (typep operation 'sideway-operation)
            `((,(or (sideway-operation operation) operation) ,@siblings)))
       (loop for (target . needs) in (component-in-order-to component)
             when (typep operation (type-of (make-operation target))) append needs)
       (and (typep operation 'selfward-operation)
            (loop for earlier in (ensure-list (selfward-operation operation))
                  ;; Each file is loaded before the next is compiled.
                  unless (and children (eq earlier 'compile-op) (typep operation 'load-op))
                    collect (list earlier component)))
       (and (typep operation 'downward-operation)
            `((,(or (downward-operation operation) operation) ,@children)))
       (and (typep operation 'load-op) children `((compile-op ,component)))
       (and (propagates-by-default-p operation) `((,operation ,@siblings ,@children)))))))

(defmethod component-depends-on ((operation build-op) (component component))
  `((,(or (component-build-operation component) 'load-op) ,component) ,@(call-next-method)))

(defun map-direct-dependencies (operation component function)
  "Calls FUNCTION with the operation and the component of each action that is needed first."
  (loop for (needed . specifications) in (component-depends-on operation component)
        do (dolist (specification specifications)
             (let ((dependency (resolve-dependency-spec component specification)))
               (when (and needed dependency (action-valid-p needed dependency))
                 (funcall function (make-operation needed) dependency))))))

(defun reduce-direct-dependencies (operation component combine seed)
  (map-direct-dependencies operation component
                           (lambda (needed dependency)
                             (setf seed (funcall combine needed dependency seed))))
  seed)

(defun direct-dependencies (operation component)
  (reverse (reduce-direct-dependencies operation component #'acons '())))
