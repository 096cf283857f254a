;;;; Systems, and what their definitions say about them.

(in-package #:asdf)

(defclass proto-system ()
  ((name)
   (source-file :initarg :source-file :initform nil)
   (definition-dependency-list :initform '() :accessor definition-dependency-list)
   (definition-dependency-set :initform (make-hash-table :test 'equal)
                              :accessor definition-dependency-set)))

(defclass system (module proto-system)
  ((author :initarg :author :initform nil)
   (maintainer :initarg :maintainer :initform nil)
   (licence :initarg :licence :initarg :license :initform nil)
   (homepage :initarg :homepage :initform nil)
   (bug-tracker :initarg :bug-tracker :initform nil)
   (mailto :initarg :mailto :initform nil)
   (long-name :initarg :long-name :initform nil)
   (source-control :initarg :source-control :initform nil)
   (builtin-system-p :initarg :builtin-system-p :initform nil :accessor builtin-system-p)
   (build-pathname :initarg :build-pathname :initform nil :accessor component-build-pathname)
   (entry-point :initarg :entry-point :initform nil :accessor component-entry-point)
   (depends-on :initform '())
   (defsystem-depends-on :initarg :defsystem-depends-on :initform '()
                         :reader system-defsystem-depends-on)
   (weakly-depends-on :initarg :weakly-depends-on :initform '() :reader system-weakly-depends-on)
   (source-digest :initform nil :accessor system-source-digest)
   (position :initform nil :accessor system-position
             :documentation "The file, line and column of its definition.")))

(defclass undefined-system (system) ())

(defclass require-system (system)
  ((module :initarg :module :initform nil :reader required-module)))

(defun reset-system-class (system class &rest initargs &key &allow-other-keys)
  "Makes the same object a new system of the class. It keeps only its name and its file."
  (change-class system 'proto-system)
  (apply #'change-class system class initargs))

(defun primary-system-name (designator)
  (let ((name (coerce-name (if (typep designator 'component)
                               (component-system designator)
                               designator))))
    (subseq name 0 (position #\/ name))))

(defun primary-system-p (designator)
  (and (typep designator '(or system string symbol))
       (not (find #\/ (coerce-name designator)))))

(defgeneric system-source-file (designator)
  (:method ((system system)) (slot-value system 'source-file))
  (:method (designator) (system-source-file (find-system designator))))

(defgeneric (setf system-source-file) (file system)
  (:method (file (system system)) (setf (slot-value system 'source-file) file)))

(defun system-source-directory (designator)
  (pathname-directory-pathname (system-source-file designator)))

(defun system-relative-pathname (designator name &key type)
  (subpathname (system-source-directory designator) name :type type))

(defun own-pathname-form (designator name)
  "For a file in a system's folder that names another there. With it, a program needs no ASDF."
  (let* ((designator (if (typep designator '(cons (eql quote) cons)) (second designator)
                         (and (typep designator '(or keyword string)) designator)))
         (system (and (typep designator '(and (not null) (or symbol string)))
                      (typep name '(or string pathname))
                      (registered-system designator)))
         (directory (and system (system-source-file system) (system-source-directory system))))
    (when (and directory *compile-file-truename* (subpathp *compile-file-truename* directory))
      (let ((pathname (subpathname directory name)))
        (and (equal pathname (ignore-errors (pathname (namestring pathname))))
             `(values (pathname ,(namestring pathname))))))))

(define-compiler-macro system-relative-pathname (&whole form designator name &rest options)
  (or (and (null options) (own-pathname-form designator name))
      form))

(defun system-depends-on (designator)
  (slot-value (find-system designator) 'depends-on))

(defun system-option (designator slot)
  "A secondary system that does not give the option has that of its primary system."
  (let ((system (if (typep designator 'component) designator (find-system designator))))
    (or (slot-value system slot)
        (if-let (primary (and (typep system 'system) (registered-system (primary-system-name system))))
          (slot-value primary slot)))))

(macrolet ((define-options (&rest options)
             `(progn ,@(loop for (reader slot) on options by #'cddr
                             collect `(defun ,reader (system) (system-option system ',slot))
                             collect `(defun (setf ,reader) (value system)
                                        (setf (slot-value system ',slot) value))))))
  (define-options
    system-author author
    system-bug-tracker bug-tracker
    system-description description
    system-homepage homepage
    system-licence licence
    system-license licence
    system-long-description long-description
    system-long-name long-name
    system-mailto mailto
    system-maintainer maintainer
    system-source-control source-control
    system-version version))
