;;;; An action is an operation with a component. These are its files, and how it is performed.

(in-package #:asdf)

(deftype action ()
  '(cons operation component))

(defun make-action (operation component) (cons operation component))
(defun action-operation (action) (car action))
(defun action-component (action) (cdr action))

(defun action-path (action)
  (and action
       (cons (type-of (action-operation action)) (component-find-path (action-component action)))))

(defun find-action (path)
  (make-action (make-operation (first path)) (find-component nil (rest path))))

(defun action-valid-p (operation component)
  (and operation component (component-enabled-p component)))

(defgeneric action-description (operation component)
  (:method (operation component)
    (format nil "~(~a~) of ~a" (type-of operation) (component-label component))))

(defun format-action (stream action &optional colonp at-sign-p)
  (declare (ignore colonp at-sign-p))
  (princ (action-description (action-operation action) (action-component action)) stream))

(defgeneric explain (operation component)
  (:method ((operation operation) (component component))
    (asdf-message "~&; ~a~%" (action-description operation component))))

(defgeneric operation-done-p (operation component)
  (:documentation "NIL has the action performed even if nothing has changed since it last was.")
  (:method ((operation operation) (component component)) t)
  (:method ((operation test-op) (component system)) nil))

(defgeneric component-operation-time (operation component)
  (:documentation "When the action was last performed in this image.")
  (:method ((operation operation) (component component))
    (values (gethash operation (component-operation-times component)))))

(defgeneric (setf component-operation-time) (time operation component)
  (:method (time (operation operation) (component component))
    (remf (component-stamps component) operation)
    (setf (gethash operation (component-operation-times component)) time)))

(defgeneric mark-operation-done (operation component)
  (:method ((operation operation) (component component))
    (setf (component-operation-time operation component) (get-universal-time))))

(defgeneric output-files (operation component)
  (:method ((operation operation) (component component)) '())
  (:method :around ((operation operation) (component component))
    (multiple-value-bind (files fixedp) (call-next-method)
      (values (loop for file in files
                    for pathname = (merge-pathnames* (parse-unix-namestring file)
                                                     (pathname-directory-pathname
                                                      (component-pathname component)))
                    collect (if fixedp pathname (funcall *output-translation-function* pathname)))
              t))))

(defun output-file (operation component)
  (first (output-files operation component)))

(defgeneric additional-input-files (operation component)
  (:documentation "Files that the action reads besides its own, such as that of a version number.")
  (:method ((operation operation) (component component))
    (rest (assoc operation (slot-value component 'additional-input-files)))))

(defgeneric input-files (operation component)
  (:method ((operation operation) (component component))
    (append (or (and (typep operation 'selfward-operation)
                     (loop for earlier in (ensure-list (selfward-operation operation))
                           append (output-files earlier component)))
                (and (typep component 'file-component)
                     (not (typep operation '(or prepare-op prepare-source-op)))
                     (list (component-pathname component))))
            (additional-input-files operation component))))

(defgeneric needed-in-image-p (operation component)
  (:documentation "An action that makes no files has its effect on the image.")
  (:method ((operation operation) (component component))
    (null (output-files operation component))))

(defgeneric perform (operation component)
  (:method ((operation operation) (component component)) nil))

(defgeneric perform-with-restarts (operation component)
  (:method (operation component)
    (perform operation component))
  (:method :around (operation component)
    (flet ((describing (control)
             (lambda (stream) (format stream control (action-description operation component)))))
      (loop (restart-case (return (call-next-method))
              (retry ()
                :report (lambda (stream) (funcall (describing "Try the ~a again.") stream)))
              (accept ()
                :report (lambda (stream) (funcall (describing "Take the ~a as done.") stream))
                (return)))))))

(defmacro define-convenience-action-methods (name (&rest parameters) &key if-no-operation
                                                                       if-no-component)
  "Lets the generic function's OPERATION and COMPONENT parameters be given by name."
  (let* ((keysp (member '&key parameters))
         (required (ldiff parameters keysp))
         (operation (find "OPERATION" required :test #'string=))
         (component (find "COMPONENT" required :test #'string=)))
    (flet ((method-form (specialized found parameter otherwise)
             `(defmethod ,name (,@(sublis specialized required)
                                ,@(and keysp '(&rest options &key &allow-other-keys)))
                (if-let (,parameter ,found)
                  (apply #',name ,@required ,(and keysp 'options))
                  ,otherwise))))
      `(progn
         ,@(loop for class in '(symbol string)
                 collect (method-form `((,operation . (,operation ,class)))
                                      `(and ,operation (make-operation ,operation))
                                      operation if-no-operation))
         ,@(loop for class in '(symbol string cons)
                 collect (method-form `((,operation . (,operation operation))
                                        (,component . (,component ,class)))
                                      `(find-component nil ,component)
                                      component if-no-component))))))

(macrolet ((accept-names (&rest functions)
             ;; One method each, where the macro above would take five and lengthen every start.
             `(progn ,@(loop for function in functions
                             collect `(defmethod ,function (operation component)
                                        (call-with-action #',function operation component))))))
  (accept-names perform input-files output-files explain operation-done-p component-depends-on
                component-operation-time mark-operation-done additional-input-files))

(defun required-component (designator)
  (or (find-component nil designator)
      (if (consp designator)
          (error 'missing-component :requires (first (last designator))
                                    :parent (required-component (butlast designator)))
          (missing-system (coerce-name designator)))))

(defun call-with-action (function operation component)
  (funcall function (make-operation operation) (required-component component)))

(defun call-while-visiting-action (operation component function)
  (with-asdf-session ()
    (with-accessors ((set visiting-action-set) (path visiting-action-list)) *asdf-session*
      (let ((action (make-action operation component)))
        (when (gethash action set)
          (signal-circularity (member action (reverse path) :test #'equal)))
        (setf (gethash action set) t)
        (push action path)
        (unwind-protect (funcall function)
          (pop path)
          (remhash action set))))))

(defmacro while-visiting-action ((operation component) &body body)
  `(call-while-visiting-action ,operation ,component (lambda () ,@body)))

(defun signal-circularity (actions)
  (let* ((components (remove-duplicates (mapcar #'action-component actions) :from-end t))
         (systems (remove-duplicates (mapcar #'component-system components) :from-end t))
         (culprits (if (rest systems) systems components)))
    (error 'circular-dependency :actions actions :components culprits :component (first culprits))))
