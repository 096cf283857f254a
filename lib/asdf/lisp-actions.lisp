;;;; Compiling and loading Lisp files.

(in-package #:asdf)

(defvar *stamp* ""
  "While an action is performed, a digest of all that it depends on.")

(defvar *forced* nil
  "Whether the action that is being performed must not use the cache.")

(defvar *systems-relied-on* t
  "The name and the .asd file of each system that the action depends on, or T if that is not known.")

(defun source-action-p (action operation-type)
  (and (typep (action-operation action) operation-type)
       (typep (action-component action) 'cl-source-file)))

(defun customized-p (action)
  "Whether a system definition has a method for performing the action."
  (> (length (compute-applicable-methods #'perform (list (action-operation action)
                                                         (action-component action))))
     (if (source-action-p action '(or compile-op load-op load-source-op)) 3 2)))

(defgeneric call-with-around-compile-hook (component function)
  (:method ((component component) function)
    (if-let (hook (around-compile-hook component))
      (funcall (ensure-function hook :package '#:asdf-user) function)
      (funcall function))))

(defun lisp-compilation-output-files (operation component)
  (list (make-pathname :type (compile-file-type) :defaults (first (input-files operation component)))))

(defmethod output-files ((operation compile-op) (component cl-source-file))
  (lisp-compilation-output-files operation component))

(defun compile-source-file (component pathname)
  (unless (file-exists-p pathname)
    (definition-error component "The file ~a, which ~s lists, does not exist."
                      (native-namestring pathname) (component-label (component-parent component))))
  (flet ((offer-failure (message)
           (signal 'compile-file-error :description message)))
    (conscribe.system::%compile-component pathname (component-name (component-system component))
                                          (component-external-format component) #'offer-failure
                                          *stamp* *systems-relied-on* *forced*)))

(defun compiled-file-of (component)
  "The cache is what holds compiled code. This writes it to the file that OUTPUT-FILES names."
  (let ((file (output-file 'compile-op component)))
    (if-let (code (compiled-code component))
      (with-output-file (stream (ensure-directories-exist file) :if-exists :supersede)
        (write-string (conscribe.system::%component-text code) stream)))
    file))

(defun perform-lisp-compilation (operation component)
  (let ((input (first (input-files operation component))))
    (call-with-around-compile-hook
     component
     (lambda (&rest options &key (compile-check *compile-check*) &allow-other-keys)
       (setf (compiled-code component)
             (with-muffled-compiler-conditions () (compile-source-file component input)))
       (when (and compile-check
                  (not (apply compile-check input :output-file (compiled-file-of component)
                              (remove-plist-key :compile-check options))))
         (check-lisp-compile-results nil t t "checking ~a" (list (component-label component))))))
    ;; Methods of the system's own may look for the file. They need not, so it may go unwritten.
    (when (or (customized-p (make-action operation component))
              (customized-p (make-action (make-operation 'load-op) component)))
      (handler-case (compiled-file-of component)
        (file-error () nil)))))

(defun perform-lisp-load-fasl (operation component)
  (if-let (code (and (typep component 'cl-source-file) (compiled-code component)))
    (with-muffled-loader-conditions () (conscribe.system::%load-component code))
    ;; A method of the system's own has done the compiling.
    (if-let (file (first (input-files operation component)))
      (load* file))))

(defun perform-lisp-load-source (operation component)
  (call-with-around-compile-hook
   component
   (lambda (&rest options)
     (declare (ignore options))
     (load* (first (input-files operation component))
            :external-format (component-external-format component)))))

(defmethod perform ((operation compile-op) (component cl-source-file))
  (perform-lisp-compilation operation component))

(defmethod perform ((operation load-op) (component cl-source-file))
  (perform-lisp-load-fasl operation component))

(defmethod perform ((operation load-source-op) (component cl-source-file))
  (perform-lisp-load-source operation component))

(defmethod perform-with-restarts ((operation load-op) (component cl-source-file))
  (loop (restart-case (return (call-next-method))
          (try-recompiling ()
            :report (lambda (stream)
                      (format stream "Compile ~a again, and load it." (component-label component)))
            (let ((*forced* t))
              (perform 'compile-op component))))))

(defmethod perform ((operation basic-load-op) (system require-system))
  (require (or (required-module system) (string-upcase (component-name system)))))

(defmethod input-files ((operation define-op) (system system))
  (ensure-list (system-source-file system)))

(defmethod perform ((operation define-op) (system system))
  (mapc #'ensure-definitions (input-files operation system)))
