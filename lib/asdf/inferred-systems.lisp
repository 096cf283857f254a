;;;; Systems of one file each, whose dependencies are those of the package that the file defines.

(in-package #:asdf)

(defclass package-inferred-system (system) ())

(defvar *package-systems* (make-hash-table :test 'equal)
  "The system of each package whose name is not that of its system.")

(defun register-system-packages (system packages)
  (dolist (package (ensure-list packages))
    (setf (gethash (string package) *package-systems*) (coerce-name system))))

(defun package-system-name (designator)
  "NIL for a package that comes with Conscribe."
  (let ((package (find-package designator)))
    (cond ((gethash (string designator) *package-systems*))
          ((and package
                (let ((name (package-name package)))
                  (or (member name '("COMMON-LISP" "COMMON-LISP-USER" "KEYWORD" "ASDF" "UIOP")
                              :test #'string=)
                      (string-prefix-p "CONSCRIBE." name))))
           nil)
          (t (string-downcase designator)))))

(defun package-definition (file)
  (with-input-file (input file)
    (loop with *package* = (find-package '#:asdf-user)
          for form = (read input nil input)
          until (eq form input)
          when (typep form '(cons (member defpackage define-package))) return form)))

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
             (type (file-type (make-instance (find-component-class :file primary))))
             (file (file-exists-p (subpathname (component-pathname primary) subpath :type type)))
             (origin (and file (list primary (file-digest file)))))
        (cond ((null file) nil)
              ((and known (equal origin (component-property known :inferred-from))) known)
              (t (setf (gethash name *systems*) (make-inferred-system name primary file origin))))))))

(defun make-inferred-system (name primary file origin)
  (let ((definition (or (package-definition file)
                        (definition-error primary "~a does not define a package."
                                          (native-namestring file))))
        (system (make-instance 'package-inferred-system
                               :name name
                               :source-file (system-definition-file primary)
                               :pathname (component-pathname primary)
                               :encoding (component-encoding primary)
                               :around-compile (inherited-option primary 'around-compile)
                               :default-component-class (find-component-class :file primary))))
    (setf (component-property system :inferred-from) origin
          (system-source-digest system) (system-source-digest primary)
          (system-position system) (list (native-namestring file) 1 1))
    (apply-options system
                   `(:depends-on ,(remove-if (lambda (other) (or (null other) (string= other name)))
                                             (mapcar #'package-system-name
                                                     (packages-needed definition)))
                     :components ((:file "file" :pathname ,file))))
    system))
