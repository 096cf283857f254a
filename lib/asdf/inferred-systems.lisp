;;;; Systems of one file each, whose dependencies are those of the package that the file defines.

(in-package #:asdf)

(defclass package-inferred-system (system) ())
(defclass package-system (package-inferred-system) ())

(defvar *defpackage-forms* '(defpackage define-package))

(defvar *package-inferred-systems* (make-hash-table :test 'equal)
  "The system of each package whose name is not that of its system.")

(defun register-system-packages (system packages)
  (dolist (package (ensure-list packages))
    (setf (gethash (string package) *package-inferred-systems*) (coerce-name system))))

(defun package-system-name (designator)
  "NIL for a package that comes with Conscribe."
  (let ((package (find-package designator)))
    (cond ((gethash (string designator) *package-inferred-systems*))
          ((and package
                (let ((name (package-name package)))
                  (or (member (subseq name 0 (position #\/ name))
                              '("COMMON-LISP" "COMMON-LISP-USER" "KEYWORD" "ASDF" "ASDF-USER" "UIOP")
                              :test #'string=)
                      (string-prefix-p "CONSCRIBE." name))))
           nil)
          (t (string-downcase designator)))))

(defun package-definition (file encoding)
  (flet ((definitionp (form) (and (consp form) (member (first form) *defpackage-forms*))))
    (let ((*package* (find-package '#:asdf-user)))
      (find-if #'definitionp (conscribe.system::%read-source-forms
                              file (encoding-external-format encoding) #'definitionp)))))

(defun packages-needed (definition)
  (loop for (key . arguments) in (cddr definition)
        append (case key
                 ((:use :mix :reexport :use-reexport :mix-reexport) arguments)
                 ((:import-from :shadowing-import-from) (list (first arguments)))
                 (:local-nicknames (mapcar #'second arguments)))))

(defun infer-system (name)
  "The system for a name such as \"primary/folder/file\", unless that has a definition of its own."
  (let ((primary (registered-system (primary-system-name name)))
        (known (registered-system name)))
    (when (and (typep primary 'package-inferred-system)
               (find #\/ name)
               (or (null known) (component-property known :inferred-from)))
      (let* ((subpath (subseq name (1+ (position #\/ name))))
             (type (file-type (make-instance (class-for-type primary :file))))
             (file (file-exists-p (subpathname (component-pathname primary) subpath :type type)))
             (origin (and file (list primary (file-digest file)))))
        (cond ((null file) nil)
              ((and known (equal origin (component-property known :inferred-from))) known)
              (t (setf (gethash name *registered-systems*) (make-inferred-system name primary file origin))))))))

(defun sysdef-package-inferred-system-search (designator)
  (let ((name (coerce-name designator)))
    (and (not (primary-system-p name))
         (find-system (primary-system-name name) nil)
         (infer-system name))))

(defun make-inferred-system (name primary file origin)
  (let ((definition (or (package-definition file (component-encoding primary))
                        (signal-fault 'package-inferred-system-missing-package-error primary
                                      "~a does not define a package." (native-namestring file))))
        (system (make-instance 'package-inferred-system
                               :name name
                               :source-file (system-source-file primary)
                               :pathname (component-pathname primary)
                               :encoding (slot-value primary '%encoding)
                               :around-compile (around-compile-hook primary)
                               :default-component-class (class-for-type primary :file))))
    (setf (component-property system :inferred-from) origin
          (system-source-digest system) (system-source-digest primary)
          (system-position system) (list (native-namestring file) 1 1))
    (apply-options system
                   `(:depends-on ,(remove-if (lambda (other) (or (null other) (string= other name)))
                                             (mapcar #'package-system-name
                                                     (packages-needed definition)))
                     :components ((:file "file" :pathname ,file))))
    system))
