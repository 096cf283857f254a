;;;; Operations that make one file of a whole system: compiled code, or concatenated sources.

(in-package #:asdf)

(defclass bundle-op (operation)
  ((bundle-type :initform nil :reader bundle-type)))

(defclass monolithic-op (operation) ()
  (:documentation "It takes in the systems that are depended on too."))

(defclass monolithic-bundle-op (bundle-op monolithic-op)
  ((prologue-code :initform nil :accessor prologue-code)
   (epilogue-code :initform nil :accessor epilogue-code)))

(defun operation-monolithic-p (operation)
  (typep operation 'monolithic-op))

(defclass program-system (system)
  ((prologue-code :initarg :prologue-code :initform nil :accessor prologue-code)
   (epilogue-code :initarg :epilogue-code :initform nil :accessor epilogue-code)))

(deftype user-system ()
  '(and system (satisfies user-system-p)))

(defun user-system-p (system)
  (and (typep system 'system) (not (builtin-system-p system))))

(defgeneric trivial-system-p (system)
  (:method ((system system))
    (every (lambda (child) (typep child 'compiled-file)) (component-children system))))

(defun bundle-pathname-type (bundle-type)
  (etypecase bundle-type
    ((or null string) bundle-type)
    ((member :fasl :fasb) (compile-file-type))
    ((member :lib :static-library) "a")
    ((member :dll :shared-library) "so")
    ((eql :object) "o")
    ((eql :image) "image")
    ((member :program :no-output-file) nil)))

(defun direct-dependency-files (operation component &key (test #'identity) (key #'output-files)
                                &allow-other-keys)
  (loop for (needed . dependency) in (direct-dependencies operation component)
        append (remove-if-not test (funcall key needed dependency))))

(defun bundled-components (operation system)
  "The files whose code goes into the bundle, in the order in which they are loaded."
  (required-components system :other-systems (operation-monolithic-p operation)
                              :keep-operation 'load-op
                              :keep-component '(or cl-source-file compiled-file precompiled-system)))

(defmethod output-files ((operation bundle-op) (system system))
  "The bundle that :BUILD-OPERATION asks for goes beside the sources, and any other in the cache."
  (let ((builtp (if-let (built (component-build-operation system))
                  (eq (make-operation built) operation))))
    (values (and (bundle-type operation)
                 (list (subpathname (component-pathname system)
                                    (or (and builtp (component-build-pathname system))
                                        (format nil "~a~:[--system~;--all-systems~]"
                                                (coerce-filename system)
                                                (operation-monolithic-p operation)))
                                    :type (bundle-pathname-type (bundle-type operation)))))
            builtp)))

;;; Compiled code

(defclass basic-compile-bundle-op (bundle-op basic-compile-op)
  ((bundle-type :initform :fasb)))

(defclass prepare-bundle-op (sideway-operation)
  ((sideway-operation :initform 'load-bundle-op)))

(defclass compile-bundle-op (basic-compile-bundle-op selfward-operation)
  ((selfward-operation :initform 'compile-op)))

(defclass monolithic-compile-bundle-op (basic-compile-bundle-op monolithic-bundle-op
                                        selfward-operation)
  ((selfward-operation :initform 'compile-op)))

(defclass load-bundle-op (basic-load-op selfward-operation)
  ((selfward-operation :initform '(prepare-bundle-op compile-bundle-op))))

(defclass monolithic-load-bundle-op (load-bundle-op monolithic-bundle-op)
  ((selfward-operation :initform 'monolithic-compile-bundle-op)))

(defclass compiled-file (file-component)
  ((type :initform "fasl")))

(defclass precompiled-system (system)
  ((build-pathname :initarg :fasl :initarg :fasb)))

(defclass prebuilt-system (system)
  ((build-pathname :initarg :lib :initarg :static-library)))

(defun precompiled-file (system)
  (subpathname (component-pathname system) (eval (component-build-pathname system))))

(defun bundled-file (component)
  (etypecase component
    (cl-source-file (compiled-file-of component))
    (compiled-file (component-pathname component))
    (precompiled-system (precompiled-file component))))

(defmethod perform ((operation basic-compile-bundle-op) (system system))
  (combine-fasls (mapcar #'bundled-file (bundled-components operation system))
                 (output-file operation system)))

(defmethod perform ((operation load-bundle-op) (system system))
  (load* (first (input-files operation system)))
  (mark-operation-done 'load-op system))

(defmethod perform ((operation basic-load-op) (system precompiled-system))
  (load* (precompiled-file system)))

(defmethod perform ((operation basic-load-op) (component compiled-file))
  (load* (component-pathname component)))

(defclass deliver-asd-op (basic-compile-op selfward-operation)
  ((selfward-operation :initform 'compile-bundle-op)))

(defclass monolithic-deliver-asd-op (deliver-asd-op monolithic-bundle-op)
  ((selfward-operation :initform 'monolithic-compile-bundle-op)))

(defmethod output-files ((operation deliver-asd-op) (system system))
  (list (subpathname (component-pathname system) (coerce-filename system) :type "asd")))

(defmethod perform ((operation deliver-asd-op) (system system))
  (let ((output (output-file operation system)))
    (when (pathname-equal output (system-source-file system))
      (error "~s would overwrite ~a. Let output translations send it elsewhere."
             (type-of operation) (native-namestring output)))
    (with-output-file (stream output :if-exists :supersede)
      (with-safe-io-syntax (:package '#:asdf-user)
        (writeln `(defsystem ,(component-name system)
                    :class precompiled-system
                    :version ,(component-version system)
                    :depends-on ,(and (not (operation-monolithic-p operation))
                                      (system-depends-on system))
                    :fasl ,(unix-namestring (enough-pathname (first (input-files operation system))
                                                             (pathname-directory-pathname output))))
                 :stream stream :case :downcase)))))

;;; What needs a C compiler or a saved heap

(defclass native-bundle-op (bundle-op selfward-operation)
  ((selfward-operation :initform 'load-op)))

(defclass lib-op (native-bundle-op) ((bundle-type :initform :lib)))
(defclass dll-op (native-bundle-op) ((bundle-type :initform :dll)))
(defclass monolithic-lib-op (lib-op monolithic-bundle-op) ())
(defclass monolithic-dll-op (dll-op monolithic-bundle-op) ())
(defclass image-op (native-bundle-op monolithic-bundle-op) ((bundle-type :initform :image)))
(defclass program-op (image-op) ((bundle-type :initform :program)))

(defmethod perform ((operation native-bundle-op) (system system))
  (not-implemented-error (type-of operation) "JavaScript has no images or native libraries. ~
                                              Make a program with `conscribe build --system ~a`."
                         (component-name system)))

;;; Concatenated sources

(defclass concatenate-source-op (bundle-op non-propagating-operation)
  ((bundle-type :initform "lisp")))

(defclass monolithic-concatenate-source-op (concatenate-source-op monolithic-bundle-op) ())

(defclass load-concatenated-source-op (basic-load-op selfward-operation)
  ((selfward-operation :initform '(prepare-op concatenate-source-op))))

(defclass monolithic-load-concatenated-source-op (load-concatenated-source-op)
  ((selfward-operation :initform 'monolithic-concatenate-source-op)))

(defclass compile-concatenated-source-op (basic-compile-op selfward-operation)
  ((selfward-operation :initform '(prepare-op concatenate-source-op))))

(defclass monolithic-compile-concatenated-source-op (compile-concatenated-source-op)
  ((selfward-operation :initform 'monolithic-concatenate-source-op)))

(defclass load-compiled-concatenated-source-op (load-concatenated-source-op)
  ((selfward-operation :initform '(prepare-op compile-concatenated-source-op))))

(defclass monolithic-load-compiled-concatenated-source-op (load-concatenated-source-op)
  ((selfward-operation :initform 'monolithic-compile-concatenated-source-op)))

(defmethod input-files ((operation concatenate-source-op) (system system))
  (loop for component in (bundled-components operation system)
        when (typep component 'cl-source-file) collect (component-pathname component)))

(defmethod operation-done-p ((operation concatenate-source-op) (system system))
  "Its stamp does not cover the files, since it needs nothing done to them."
  nil)

(defmethod perform ((operation concatenate-source-op) (system system))
  (concatenate-files (input-files operation system) (output-file operation system)))

(defmethod output-files ((operation compile-concatenated-source-op) (system system))
  (lisp-compilation-output-files operation system))

(defmethod perform ((operation compile-concatenated-source-op) (system system))
  (call-with-around-compile-hook
   system
   (lambda (&rest options)
     (multiple-value-call #'check-lisp-compile-results
       (apply #'compile-file* (first (input-files operation system))
              :output-file (output-file operation system) options)))))

(defmethod perform ((operation load-concatenated-source-op) (system system))
  (perform-lisp-load-source operation system))
