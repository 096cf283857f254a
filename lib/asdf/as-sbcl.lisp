;;;; Reading a system as if by SBCL, for code that has a case only for each Lisp that it knows.

(in-package #:asdf)

(defparameter *systems-known-to-need-sbcl*
  '("acl-compat" "arnesi" "atomics" "cl-json" "cl-store" "coalton" "coalton-compiler" "dissect"
    "float-features" "fset" "introspect-environment" "lift" "metatilities-base" "serapeum"
    "series" "trivial-arguments" "trivial-cltl2" "trivial-macroexpand-all"
    "trivial-package-local-nicknames" "unix-opts" "with-user-abort")
  "docs/systems.md has this table too.")

(defvar *systems-asked-as-sbcl* '()
  "The names that were given with --as-sbcl.")

(defvar *borrowed-features* '()
  "What is in *FEATURES* only because of the system that is being read.")

(defun ask-as-sbcl (names)
  (setf *systems-asked-as-sbcl* (mapcar #'string-downcase names)))

(defun definition-name (owner)
  "OWNER is a component or an .asd file. All that one file defines is read in the same way."
  (if (typep owner 'component)
      (let ((system (component-system owner)))
        (if-let (file (system-source-file system))
          (pathname-name file)
          (primary-system-name (component-name system))))
      (pathname-name owner)))

(defun as-sbcl-p (owner)
  (let ((name (definition-name owner)))
    (loop for listed in (append (mapcar #'primary-system-name *systems-asked-as-sbcl*)
                                *systems-known-to-need-sbcl*)
            thereis (and (string-prefix-p listed name)
                         (member (subseq name (length listed))
                                 '("" "-test" "-tests" ".test" ".tests")
                                 :test #'string=)
                         t))))

(defun sbcl-features ()
  "Those of an SBCL that has no threads. No processor is named, so no library tries machine code."
  (list* :sbcl :sb-unicode :sb-package-locks :little-endian (and (os-unix-p) '(:unix))))

(defvar *borrowed-packages* '()
  "What COMMON-LISP-USER uses for the same reason.")

(defun borrow-packages (wantedp)
  "SBCL's COMMON-LISP-USER has its extensions. Any symbol that is there already is kept."
  (let ((user (find-package '#:common-lisp-user)))
    (unuse-package (shiftf *borrowed-packages* '()) user)
    (when wantedp
      (setf *borrowed-packages*
            ;; A linked program reads its .asd files again before it has made these packages.
            (set-difference (remove nil (mapcar #'find-package '(#:sb-ext #:sb-gray #:sb-debug)))
                            (package-use-list user)))
      (handler-bind ((package-error (lambda (condition)
                                      (invoke-restart
                                       (find-restart 'conscribe.ext:keep-old condition)))))
        (use-package *borrowed-packages* user)))))

(defun borrow-features (wanted)
  "*FEATURES* is changed in place of being bound, since what a system pushes on it must last."
  (when (or wanted *borrowed-features*)
    (borrow-packages wanted)
    (let ((own (remove-if (lambda (feature) (member feature *borrowed-features*)) *features*)))
      (setf *borrowed-features* (set-difference wanted own)
            *features* (append *borrowed-features* own)))))

(defun call-with-features-of (owner thunk)
  (let ((outer *borrowed-features*)
        (wanted (and owner (as-sbcl-p owner) (sbcl-features))))
    (when (and wanted (not (component-loaded-p "sb-ext")))
      (load-system "sb-ext"))
    (borrow-features wanted)
    (unwind-protect (funcall thunk)
      (borrow-features outer))))

(defmacro with-features-of ((owner) &body body)
  "Runs BODY with the features that a component or an .asd file sees. NIL sees the program's own."
  `(call-with-features-of ,owner (lambda () ,@body)))

;;; Suggesting it

(defun source-files-of (owner)
  (typecase owner
    (pathname (list owner))
    (parent-component (mapcan #'source-files-of (component-children owner)))
    (cl-source-file (list (component-pathname owner)))))

(defun has-sbcl-code-p (owner)
  (some (lambda (file) (conscribe.system::%has-sbcl-code (native-namestring file)))
        (if (typep owner 'component)
            (let ((system (component-system owner)))
              (append (ensure-list (system-source-file system)) (source-files-of system)))
            (list owner))))

(defun sbcl-suspects (owner report)
  "The system that failed, and any that it needs and the report names, if they have code for SBCL."
  (let ((named (and (typep owner 'component)
                    (loop for name in (component-sideway-dependencies (component-system owner))
                          when (and (stringp name) (search name report :test #'char-equal))
                            collect (registered-system name)))))
    (remove-if (lambda (suspect)
                 (or (null suspect)
                     (as-sbcl-p suspect)
                     (string-prefix-p "sb-" (definition-name suspect))
                     (not (has-sbcl-code-p suspect))))
               (cons owner named))))

(defun note-sbcl-suspects (owner condition)
  (let ((report (ignore-errors (princ-to-string condition))))
    (if-let (suspects (and report (sbcl-suspects owner report)))
      (conscribe.system::%suggest-as-sbcl report (mapcar #'definition-name suspects)))))

(defmacro suggesting-sbcl ((owner) &body body)
  "If an error in BODY ends the command, its message says which systems --as-sbcl might help."
  `(handler-bind (((and error (not missing-component) (not circular-dependency))
                    (lambda (condition) (note-sbcl-suspects ,owner condition))))
     ,@body))

(defun call-performing (operation component thunk)
  "A compiled file is loaded with the program's own features, as it will be in the program."
  (if (typep operation 'test-op)
      (with-features-of (component) (funcall thunk))
      (suggesting-sbcl (component)
        (with-features-of ((and (not (and (typep operation 'load-op)
                                          (typep component 'cl-source-file)))
                                component))
          (funcall thunk)))))
