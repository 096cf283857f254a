;;;; Systems and their parts.

(in-package #:asdf)

(defclass component ()
  ((name :initarg :name :accessor component-name)
   (version :initarg :version :initform nil :accessor component-version)
   (description :initarg :description :initform nil :accessor system-description)
   (long-description :initarg :long-description :initform nil :accessor system-long-description)
   (parent :initarg :parent :initform nil :reader component-parent)
   (relative-pathname :initarg :pathname :initform nil)
   (absolute-pathname :initform nil)
   (sideway-dependencies :initform '() :accessor component-sideway-dependencies)
   (in-order-to :initarg :in-order-to :initform '() :accessor component-in-order-to)
   (if-feature :initarg :if-feature :initform nil :accessor component-if-feature)
   (encoding :initarg :encoding :initform nil)
   (around-compile :initarg :around-compile)
   (properties :initarg :properties :initform '())
   (stamps :initform '() :accessor component-stamps
           :documentation "For each operation that has been performed, the stamp that it had.")))

(defclass child-component (component) ())

(defclass parent-component (component)
  ((children :initform '() :accessor component-children :accessor module-components)
   (default-component-class :initarg :default-component-class :initform nil)))

(defclass module (child-component parent-component) ())

(defclass system (module)
  ((author :initarg :author :initform nil :accessor system-author)
   (maintainer :initarg :maintainer :initform nil :accessor system-maintainer)
   (licence :initarg :licence :initarg :license :initform nil
            :accessor system-licence :accessor system-license)
   (homepage :initarg :homepage :initform nil :accessor system-homepage)
   (bug-tracker :initarg :bug-tracker :initform nil :accessor system-bug-tracker)
   (mailto :initarg :mailto :initform nil :accessor system-mailto)
   (long-name :initarg :long-name :initform nil :accessor system-long-name)
   (source-control :initarg :source-control :initform nil :accessor system-source-control)
   (entry-point :initarg :entry-point :initform nil :accessor component-entry-point)
   (defsystem-depends-on :initarg :defsystem-depends-on :initform '()
                         :reader system-defsystem-depends-on)
   (weakly-depends-on :initarg :weakly-depends-on :initform '() :reader system-weakly-depends-on)
   (source-file :initarg :source-file :initform nil :reader system-definition-file)
   (source-digest :initform nil :accessor system-source-digest)
   (position :initform nil :accessor system-position
             :documentation "The file, line and column of its definition.")))

(defclass require-system (system) ())

(defclass file-component (child-component)
  ((type :initarg :type :initform nil :accessor file-type)))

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

(defun primary-system-name (designator)
  (let ((name (coerce-name designator)))
    (subseq name 0 (position #\/ name))))

(defun component-system (component)
  (if-let (parent (component-parent component)) (component-system parent) component))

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
    (or (inherited-option component 'encoding) *default-encoding*)))

(defun component-external-format (component)
  (encoding-external-format (component-encoding component)))

(defun component-property (component property)
  (cdr (assoc property (slot-value component 'properties) :test #'equal)))

(defun (setf component-property) (value component property)
  (push (cons property value) (slot-value component 'properties))
  value)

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

(defgeneric component-pathname (component)
  (:method ((component component))
    (with-slots (absolute-pathname parent) component
      (or absolute-pathname
          (setf absolute-pathname
                (merge-pathnames* (component-relative-pathname component)
                                  (or (pathname-directory-pathname
                                       (if parent
                                           (component-pathname parent)
                                           (system-definition-file component)))
                                      (get-pathname-defaults))))))))

(defgeneric version-satisfies (component version)
  (:method ((component component) version)
    (version-satisfies (component-version component) version))
  (:method (actual version)
    (or (null version) (and actual (version<= version actual)))))
