;;;; Operations, what each needs done first, and what performing it does.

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

(defclass prepare-op (upward-operation sideway-operation)
  ((sideway-operation :initform 'load-op)))

(defclass compile-op (downward-operation selfward-operation)
  ((selfward-operation :initform 'prepare-op)))

(defclass load-op (downward-operation selfward-operation)
  ((selfward-operation :initform '(prepare-op compile-op))))

(defclass test-op (selfward-operation)
  ((selfward-operation :initform 'load-op)))

(defclass prepare-source-op (upward-operation sideway-operation)
  ((sideway-operation :initform 'load-source-op)))

(defclass load-source-op (downward-operation selfward-operation)
  ((selfward-operation :initform 'prepare-source-op)))

;;; `conscribe build` is what makes programs.
(defclass build-op (selfward-operation) ((selfward-operation :initform 'load-op)))
(defclass program-op (selfward-operation) ((selfward-operation :initform 'load-op)))

(defclass compile-bundle-op (selfward-operation) ((selfward-operation :initform 'load-op)))

(defvar *asdf-verbose* nil)
(defvar *verbose-out* nil)

(setf *user-cache* (parse-native-namestring (conscribe.system::%cache-path "output/")))

(defvar *operations* (make-hash-table))

(defun make-operation (designator)
  (if (typep designator 'operation)
      designator
      (let ((class (coerce-class designator :package '#:asdf :super 'operation)))
        (or (gethash class *operations*)
            (setf (gethash class *operations*) (make-instance class))))))

(defun propagates-by-default-p (operation)
  "An operation that is of none of the kinds goes to children and to dependencies."
  (not (typep operation '(or downward-operation upward-operation sideway-operation
                          selfward-operation non-propagating-operation))))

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
                  unless (and children (eq earlier 'compile-op)) collect (list earlier component)))
       (and (typep operation 'downward-operation)
            `((,(or (downward-operation operation) operation) ,@children)))
       (and (typep operation 'load-op) children `((compile-op ,component)))
       (and (propagates-by-default-p operation) `((,operation ,@siblings ,@children)))))))

(defgeneric operation-done-p (operation component)
  (:documentation "NIL has the action performed even if nothing has changed since it last was.")
  (:method ((operation operation) (component component)) t)
  (:method ((operation test-op) (component system)) nil))

(defun apply-output-translations (pathname)
  "Where files that are generated from a pathname belong."
  (let ((root (parse-native-namestring (conscribe.system::%cache-path "output/"))))
    (if (subpathp pathname root)
        pathname
        (merge-pathnames* (subpathp (merge-pathnames* pathname) #p"/") root))))

(defgeneric output-files (operation component)
  (:method ((operation operation) (component component)) '())
  (:method ((operation compile-op) (component cl-source-file))
    (list (compile-file-pathname (component-pathname component))))
  (:method ((operation symbol) component)
    (values (output-files (make-operation operation) (find-component nil component)) t))
  (:method :around (operation component)
    (multiple-value-bind (files fixedp) (call-next-method)
      (let ((base (pathname-directory-pathname (component-pathname (find-component nil component)))))
        (values (loop for file in files
                      for pathname = (merge-pathnames* (parse-unix-namestring file) base)
                      collect (if fixedp pathname (apply-output-translations pathname)))
                t)))))

(defun output-file (operation component)
  (first (output-files operation component)))

(defgeneric input-files (operation component)
  (:method ((operation symbol) component)
    (input-files (make-operation operation) (find-component nil component)))
  (:method ((operation operation) (component component))
    (or (and (typep operation 'selfward-operation)
             (loop for earlier in (ensure-list (selfward-operation operation))
                   append (output-files earlier component)))
        (and (typep component 'file-component) (list (component-pathname component))))))

(defgeneric explain (operation component)
  (:method ((operation operation) (component component))
    (format t "~&; ~(~a~) of ~a~%" (type-of operation) (component-label component))))

(defvar *stamp* ""
  "While an action is performed, a digest of all that it depends on.")

(defun call-around-compile (component thunk)
  (if-let (hook (inherited-option component 'around-compile))
    (funcall (ensure-function hook :package '#:asdf-user)
             (lambda (&rest options) (declare (ignore options)) (funcall thunk)))
    (funcall thunk)))

(defun compile-source-file (component pathname)
  (unless (file-exists-p pathname)
    (definition-error component "The file ~a, which ~s lists, does not exist."
                      (native-namestring pathname) (component-label (component-parent component))))
  (flet ((offer-failure (message)
           (signal 'compile-file-error :format-control "~a" :format-arguments (list message))))
    (conscribe.system::%compile-component pathname (component-name (component-system component))
                                          *stamp* (component-external-format component)
                                          #'offer-failure)))

(defgeneric perform (operation component)
  (:method ((operation operation) (component component)) nil)
  (:method ((operation symbol) component)
    (perform (make-operation operation) (find-component nil component)))
  (:method ((operation compile-op) (component cl-source-file))
    (call-around-compile
     component
     (lambda ()
       (setf (compiled-code component)
             (with-muffled-compiler-conditions ()
               (compile-source-file component (first (input-files operation component))))))))
  (:method ((operation load-op) (component cl-source-file))
    (with-muffled-loader-conditions ()
      (if-let (code (compiled-code component))
        (conscribe.system::%load-component code)
        ;; A method of the system's own has done the compiling.
        (load (first (input-files operation component))))))
  (:method ((operation load-source-op) (component cl-source-file))
    (call-around-compile
     component
     (lambda ()
       (with-muffled-loader-conditions ()
         (load (component-pathname component)
               :external-format (component-external-format component))))))
  (:method ((operation load-op) (system require-system))
    (require (string-upcase (component-name system)))))
