(defpackage #:systems
  (:use #:cl #:asdf #:uiop)
  (:import-from #:cl-user #:show #:show-values #:show-each #:signalled #:write-file))
(in-package #:systems)

(defvar cl-user::*log* '())

(defmacro logged (&body body)
  "What the systems' files and methods did during the body."
  `(let ((cl-user::*log* '())
         (*standard-output* (make-broadcast-stream))
         (*error-output* (make-broadcast-stream)))
     ,@body
     (reverse cl-user::*log*)))

(defun write-sources (&rest names)
  (dolist (name names)
    (write-file (strcat "src/" name ".lisp")
                (format nil "(eval-when (:compile-toplevel) (push '(:compile ~s) cl-user::*log*))" name)
                (format nil "(push '(:load ~s) cl-user::*log*)" name))))

(defun write-systems (name &rest forms)
  (let ((*package* (find-package '#:systems)))
    (apply #'write-file (strcat "src/" name ".asd") "(in-package #:systems)"
           (mapcar #'prin1-to-string forms))))

(write-sources "base" "one" "parts/two" "parts/three" "lone" "cat1" "cat2" "packed" "under" "whole")
(write-file "src/version.sexp" "\"2.5\"")
(write-systems "base" '(defsystem "base" :version (:read-file-form "version.sexp") :author "A" :license "MIT"
                        :components ((:file "base"))))
(write-systems "app"
               '(defsystem "app" :description "An app" :depends-on (:base (:feature :absent "absent"))
                 :serial t :properties ((:kind . 1))
                 :components ((:file "gone" :if-feature :absent) (:file "one") (:static-file "version.sexp")
                              (:module "parts" :components ((:file "three" :depends-on ("two")) (:file "two"))))
                 :in-order-to ((test-op (test-op "app/test"))))
               '(defsystem "app/test" :depends-on ("app")
                 :perform (test-op (o c) (push :tested cl-user::*log*))))

(initialize-source-registry `(:source-registry (:tree ,(truename "src/")) :ignore-inherited-configuration))
(initialize-output-translations
 `(:output-translations (,(namestring (truename "src/")) (,(getcwd) "out/")) :ignore-inherited-configuration))

(defun paths (actions)
  (loop for (operation . component) in actions
        when (typep component 'cl-source-file)
          unless (typep operation 'prepare-op) collect (list (type-of operation) (component-name component))))

;;; Definitions

(show (find-system "app") (find-system :absent nil) (signalled missing-component (find-system :absent))
      (system-depends-on (find-system "app")) (component-version (find-system "base"))
      (system-licence (find-system "base")) (system-description (find-system "app"))
      (system-source-file "app") (system-relative-pathname "app" "a/b" :type "c")
      (component-children (find-system "app")) (component-property (find-system "app") :kind)
      (primary-system-name "a/b") (coerce-name :a)
      (version-satisfies (find-system "base") "2.1") (version-satisfies "1" "2") (registered-system "absent")
      (sort (loop for name being the hash-keys of (component-children-by-name (find-system "app")) collect name)
            #'string<)
      (asdf/component:sub-components (find-system "app") :type '(or module cl-source-file))
      (subseq (multiple-value-list (locate-system "base")) 0 4)
      (gethash "base" asdf/source-registry:*source-registry*) (cdr (system-registered-p "base"))
      (last (asdf/source-registry:flatten-source-registry
             '(:source-registry (:exclude "x") (:tree "/a") (:directory "/b") :ignore-inherited-configuration))
            2))

(show-each (component (find-component "app" '("parts" "two")) (find-component "app" "parts")
                      (find-component "app" "version.sexp"))
  (component-pathname component) (component-relative-pathname component) (component-system component)
  (component-parent component) (component-sideway-dependencies component) (component-encoding component)
  (source-file-type component (find-system "app")) (output-files 'compile-op component)
  (input-files 'compile-op component) (input-files 'load-op component) (component-loaded-p component)
  (needed-in-image-p (make-operation 'compile-op) component))

;;; Operations

(show (paths (traverse 'load-op "app"))
      (required-components "app" :keep-component 'cl-source-file)
      (required-components "app/test" :other-systems t :component-type 'system :keep-operation 'load-op)
      (logged (compile-system "base")) (component-loaded-p "base") (logged (load-system "app"))
      (component-loaded-p "app") (logged (load-system "app")) (paths (traverse 'load-op "app"))
      (logged (load-system "app" :force t)) (logged (load-system "app" :force '("base") :force-not '("app")))
      (logged (load-system "app" :force :all :force-not :all))
      (remove :tested (logged (test-system "app")) :test-not #'eq) (logged (test-system "app"))
      (logged (operate 'load-source-op "base")) (logged (perform 'load-op (find-component "base" "base")))
      (logged (load-system "base" :version "3"))
      (mapcar #'type-of (multiple-value-list (operate 'load-op "base")))
      (progn (clear-system "base") (component-loaded-p "base"))
      (progn (register-preloaded-system "given" :version "4") (component-version (find-system "given")))
      (logged (load-system "given")) (run-shell-command "exit ~d" 2))

(defclass walk-op (sideway-operation downward-operation) ())
(defclass make-file-op (non-propagating-operation) ())
(defclass confused-op (downward-operation non-propagating-operation) ())

(defmethod perform ((operation walk-op) (component component))
  (push (component-name component) cl-user::*log*))

(defmethod output-files ((operation make-file-op) (system system))
  (list "made.txt"))

(defmethod perform ((operation make-file-op) (system system))
  (with-output-file (out (output-file operation system) :if-exists :supersede)
    (push (pathname out) cl-user::*log*)))

(defvar *failures* 0)

(defun fail-twice (thunk)
  (when (<= (incf *failures*) 2) (error "Not yet."))
  (funcall thunk))

(write-systems "lone" '(defsystem "lone" :around-compile fail-twice :components ((:file "lone"))))
(write-systems "built" '(defsystem "built" :build-operation make-file-op))
(write-systems "broken" '(error "Broken."))
(write-systems "needy" '(defsystem "needy" :depends-on ("absent")))
(write-systems "round" '(defsystem "round" :components ((:file "a" :depends-on ("b")) (:file "b" :depends-on ("a")))))
(write-systems "odd" '(defsystem "odd") '(defsystem "odder"))
(write-systems "cat" '(defsystem "cat" :serial t :components ((:file "cat1") (:file "cat2"))))
(write-systems "packed" '(defsystem "packed" :version "1" :components ((:file "packed"))))
(write-systems "under" '(defsystem "under" :components ((:file "under"))))
(write-systems "whole" '(defsystem "whole" :depends-on ("under") :components ((:file "whole"))))
(write-file "src/guess.asd" "(defsystem \"guess\" :class :package-inferred-system)")
(write-file "src/a.lisp" "(uiop:define-package :guess/a (:use :cl :uiop/os) (:import-from :guess/one) (:mix :base))")
(initialize-source-registry)

(show (remove "version.sexp" (logged (operate 'walk-op "app")) :test #'equal)
      (logged (make "built")) (signalled operation-definition-error (make-operation 'confused-op))
      (logged (handler-bind ((simple-error (lambda (c) (invoke-restart (find-restart 'retry c)))))
                (load-system "lone")))
      (handler-case (find-system "broken")
        (load-system-definition-error (c) (list (error-name c) (error-pathname c))))
      (handler-case (load-system "needy")
        (missing-dependency (c) (list (asdf/find-component:missing-requires c)
                                      (asdf/find-component:missing-required-by c))))
      (signalled circular-dependency (load-system "round")) (signalled bad-system-name (find-system "odd"))
      (signalled duplicate-names (eval '(defsystem "twice" :components ((:file "a") (:file "a")))))
      (signalled non-toplevel-system (eval '(defsystem "nested" :components ((:system "a")))))
      (system-depends-on (find-system "guess/a"))
      (signalled package-inferred-system-missing-package-error (find-system "guess/one")))

;;; Bundles

(show (logged (operate 'concatenate-source-op "cat"))
      (read-file-lines (output-file 'concatenate-source-op "cat"))
      (input-files 'monolithic-concatenate-source-op "whole")
      (logged (operate 'deliver-asd-op "packed")) (output-files 'compile-bundle-op "packed")
      (logged (load (output-file 'compile-bundle-op "packed")))
      (logged (let ((delivered (output-file 'deliver-asd-op "packed")))
                (delete-file "src/packed.asd")
                (clear-system "packed")
                (initialize-source-registry)
                (load-asd delivered)
                (load-system "packed")))
      (progn (logged (operate 'monolithic-compile-bundle-op "whole"))
             (logged (load (output-file 'monolithic-compile-bundle-op "whole"))))
      (last (logged (operate 'load-bundle-op "whole")))
      (operation-monolithic-p (make-operation 'program-op)))

;;; Output translations

(show-each (configuration '(:output-translations ("/a" "/b") ("/a/c" nil) (t "/z") :ignore-inherited-configuration)
                          '(:output-translations (#p"/a/**/*.x" ("/b" :**/ #p"*.y")) :disable-cache
                            :ignore-inherited-configuration)
                          '(:output-translations ("/a" (:function (lambda (path pattern)
                                                                    (merge-pathnames "f" (or path pattern)))))
                            :disable-cache :ignore-inherited-configuration)
                          "/a:/b:/q:")
  (progn (initialize-output-translations configuration) t)
  (apply-output-translations #p"/a/d/e.x") (apply-output-translations #p"/a/c/e.x")
  (apply-output-translations #p"/b/e.x") (apply-output-translations #p"/q/e.x"))

(show (progn (disable-output-translations) (apply-output-translations #p"/a/b.c"))
      (compile-file-pathname* #p"/a/b.lisp"))
