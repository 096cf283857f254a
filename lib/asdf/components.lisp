;;;; The parts of systems.

(in-package #:asdf)

(defclass component ()
  ((name :initarg :name :accessor component-name)
   (version :initarg :version :initform nil :accessor component-version)
   (description :initarg :description :initform nil :accessor component-description)
   (long-description :initarg :long-description :initform nil :accessor component-long-description)
   (parent :initarg :parent :initform nil :reader component-parent)
   (relative-pathname :initarg :pathname :initform nil)
   (absolute-pathname)
   (sideway-dependencies :initform '() :accessor component-sideway-dependencies)
   (in-order-to :initarg :in-order-to :initform '() :accessor component-in-order-to)
   (if-feature :initarg :if-feature :initform nil :accessor component-if-feature)
   (%encoding :initarg :encoding :initform nil)
   (around-compile :initarg :around-compile)
   (properties :initarg :properties :initform '() :accessor component-properties)
   (inline-methods :initform '() :accessor component-inline-methods)
   (build-operation :initarg :build-operation :initform nil :reader component-build-operation)
   (additional-input-files :initform '())
   (operation-times :initform (make-hash-table) :accessor component-operation-times)
   (stamps :initform '() :accessor component-stamps
           :documentation "For each operation that has been performed, the stamp that it had.")))

(defclass child-component (component) ())

(defclass parent-component (component)
  ((children :initarg :components :initform '()
             :accessor component-children :accessor module-components)
   (children-by-name :initform (make-hash-table :test 'equal) :accessor component-children-by-name)
   (default-component-class :initarg :default-component-class :initform nil
                            :accessor module-default-component-class)))

(defclass module (child-component parent-component) ())

(defclass file-component (child-component)
  ((type :initarg :type :initform nil :accessor file-type :accessor source-file-explicit-type)))

(defclass source-file (file-component) ())

(defclass cl-source-file (source-file)
  ((type :initform "lisp")
   (compiled :initform nil :accessor compiled-code)))

(defclass cl-source-file.cl (cl-source-file) ((type :initform "cl")))
(defclass cl-source-file.lsp (cl-source-file) ((type :initform "lsp")))
(defclass c-source-file (source-file) ((type :initform "c")))
(defclass java-source-file (source-file) ((type :initform "java")))
(defclass static-file (source-file) ())
(defclass doc-file (static-file) ())
(defclass html-file (doc-file) ((type :initform "html")))

(defun coerce-name (designator)
  (etypecase designator
    (component (component-name designator))
    (symbol (string-downcase designator))
    (string designator)))

(defun coerce-filename (name)
  (frob-substrings (coerce-name name) '("/" ":" "\\") "--"))

(defgeneric component-system (component)
  (:method ((component component))
    (if-let (parent (component-parent component)) (component-system parent) component)))

(defun compute-children-by-name (parent &key only-if-needed-p)
  (let ((table (component-children-by-name parent)))
    (unless (and only-if-needed-p (plusp (hash-table-count table)))
      (clrhash table)
      (dolist (child (component-children parent))
        (when (shiftf (gethash (component-name child) table) child)
          (signal-duplicate-name parent (component-name child)))))
    table))

(defun sub-components (component &key (type t))
  "The component and all that are below it, unless a feature or the type rules them out."
  (and (typep component type)
       (component-enabled-p component)
       (cons component (and (typep component 'parent-component)
                            (loop for child in (component-children component)
                                  append (sub-components child :type type))))))

(defun component-find-path (component)
  (and component
       (append (component-find-path (component-parent component))
               (list (component-name component)))))

(defmethod print-object ((component component) stream)
  (print-unreadable-object (component stream :type t)
    (format stream "~{~s~^ ~}" (component-find-path component))))

(defun component-label (component)
  (format nil "~{~a~^/~}" (component-find-path component)))

(defun component-enabled-p (component)
  (if-let (feature (component-if-feature component))
    (call-with-features-of component (lambda () (featurep feature)))
    t))

(defun inherited-option (component slot)
  "The value of the slot in the nearest component that has one."
  (and component
       (or (and (slot-exists-p component slot)
                (slot-boundp component slot)
                (slot-value component slot))
           (inherited-option (component-parent component) slot))))

(defgeneric component-encoding (component)
  (:method ((component component))
    (or (inherited-option component '%encoding) (detect-encoding (component-pathname component)))))

(defgeneric component-external-format (component)
  (:method ((component component))
    (encoding-external-format (component-encoding component))))

(defgeneric around-compile-hook (component)
  (:documentation "A component that gives NIL as its hook does not inherit its parent's.")
  (:method ((component component))
    (if (slot-boundp component 'around-compile)
        (slot-value component 'around-compile)
        (if-let (parent (component-parent component)) (around-compile-hook parent)))))

(defgeneric component-property (component property)
  (:method ((component component) property)
    (cdr (assoc property (component-properties component) :test #'equal))))

(defgeneric (setf component-property) (value component property)
  (:method (value (component component) property)
    (setf (component-properties component)
          (acons property value (remove property (component-properties component)
                                        :key #'car :test #'equal)))
    value))

(defgeneric source-file-type (component system)
  (:method ((component parent-component) system)
    (declare (ignore system))
    :directory)
  (:method ((component file-component) system)
    (declare (ignore system))
    (file-type component)))

(defgeneric component-relative-pathname (component)
  (:method ((component component))
    (let* ((type (source-file-type component (component-system component)))
           (pathname (parse-unix-namestring (or (slot-value component 'relative-pathname)
                                                (and (component-parent component)
                                                     (component-name component))
                                                "")
                                            :type type)))
      (cond ((eq type :directory) (ensure-directory-pathname pathname))
            ((pathname-type pathname) pathname)
            (t (make-pathname :type type :defaults pathname))))))

(defgeneric component-parent-pathname (component)
  (:method ((component component))
    (if-let (parent (component-parent component))
      (component-pathname parent)
      (pathname-directory-pathname (system-source-file component)))))

(defgeneric component-pathname (component)
  (:method ((component component))
    (with-slots (absolute-pathname) component
      (or (and (slot-boundp component 'absolute-pathname) absolute-pathname)
          (setf absolute-pathname
                (merge-pathnames* (component-relative-pathname component)
                                  (or (pathname-directory-pathname
                                       (component-parent-pathname component))
                                      (get-pathname-defaults))))))))

(defgeneric version-satisfies (component version)
  (:method ((component component) version)
    (version-satisfies (component-version component) version))
  (:method (actual version)
    (or (null version) (and actual (version<= version actual)))))
