;;;; The places where system definitions are looked for.

(in-package #:asdf)

(defvar *central-registry* '()
  "Directories, or forms that evaluate to them, that hold .asd files.")

(defvar *source-registry-parameter* nil
  "The configuration that was last given to INITIALIZE-SOURCE-REGISTRY.")

(defvar *places* nil
  "The configured places in order, once they have been worked out.")

(defconstant +tree-depth+ 32)

;;; The current directory may be a home or the root, which would take long to search in full.
(defconstant +project-depth+ 4)

(defstruct (place (:constructor make-place (directory &optional (depth 0) excluded)))
  directory depth excluded
  (files :unknown))

(defun tree (directory &optional excluded)
  (make-place directory +tree-depth+ excluded))

(defun place-definition (place name)
  (when (eq (place-files place) :unknown)
    (setf (place-files place)
          (conscribe.system::%find-definitions (native-namestring (place-directory place))
                                               (place-depth place) (place-excluded place))))
  (parse-native-namestring (cdr (assoc name (place-files place) :test #'string=))))

(defun place-description (place)
  (format nil "~a~[~:; and below~]" (native-namestring (place-directory place)) (place-depth place)))

(defun resolve-location (location here)
  "The directory that a location in a configuration stands for."
  (etypecase location
    (cons (reduce (lambda (base part)
                    (merge-pathnames* (resolve-location part here) base))
                  location :initial-value nil))
    (null nil)
    (string (if (string-prefix-p "~/" location)
                (subpathname (user-homedir-pathname) (subseq location 2) :type :directory)
                (parse-unix-namestring location :type :directory)))
    (pathname (ensure-directory-pathname location))
    ((eql :home) (user-homedir-pathname))
    ((eql :root) #p"/")
    ((eql :here) (or here (get-pathname-defaults)))))

(defun directive-places (directives inherited &optional here)
  "INHERITED is a function that gives the places of the next configuration."
  (let ((excluded '()))
    (flet ((location (designator)
             (if-let (directory (resolve-location designator here)) (merge-pathnames* directory))))
      (loop for directive in directives
            for (key . arguments) = (ensure-list directive)
            append (case key
                     (:directory (if-let (directory (location (first arguments)))
                                   (list (make-place directory))))
                     (:tree (if-let (directory (location (first arguments)))
                              (list (tree directory excluded))))
                     (:exclude (setf excluded arguments) '())
                     (:also-exclude (appendf excluded arguments) '())
                     (:include (file-places (merge-pathnames* (first arguments) here)
                                            (constantly '())))
                     (:inherit-configuration (funcall inherited))
                     (:default-registry (default-places))
                     ((:ignore-inherited-configuration :ignore-invalid-entries) '())
                     (t (definition-error nil "~s is not a source registry directive."
                                          directive)))))))

(defun file-places (pathname inherited)
  "The places of a configuration file, or of a directory of .conf files."
  (flet ((forms (file) (with-safe-io-syntax () (read-file-forms file))))
    (cond ((file-exists-p pathname)
           (directive-places (rest (first (forms pathname))) inherited
                             (pathname-directory-pathname pathname)))
          ((directory-exists-p pathname)
           (directive-places (append (mapcan #'forms (directory-files pathname "*.conf"))
                                     '(:inherit-configuration))
                             inherited (ensure-directory-pathname pathname)))
          (t (funcall inherited)))))

(defun path-directives (string)
  "Directories between colons. One that ends in two slashes is a tree."
  (append (loop for entry in (split-string string :separator ":")
                unless (emptyp entry)
                  collect (list (if (string-suffix-p entry "//") :tree :directory) entry))
          '(:inherit-configuration)))

(defun configuration-places (configurations)
  (if (null configurations)
      (default-places)
      (let ((configuration (first configurations))
            (inherited (lambda () (configuration-places (rest configurations)))))
        (etypecase configuration
          (null (funcall inherited))
          (cons (directive-places (rest configuration) inherited))
          (pathname (file-places configuration inherited))
          (string (directive-places (if (eql (first-char configuration) #\()
                                        (rest (safe-read-from-string configuration))
                                        (path-directives configuration))
                                    inherited))))))

(defun default-places ()
  (flet ((home (subpath) (subpathname (user-homedir-pathname) subpath)))
    (append (list (tree (home "common-lisp/")))
            (loop for root in (cons (xdg-data-home "common-lisp/") (xdg-data-dirs "common-lisp/"))
                  collect (make-place (subpathname root "systems/"))
                  collect (tree (subpathname root "source/")))
            (loop for root in '("quicklisp/" ".quicklisp/" ".roswell/lisp/quicklisp/")
                  when (or (string= root "quicklisp/") (directory-exists-p (home root)))
                    append (quicklisp-places (home root)))
            (list (tree (xdg-data-home "ocicl/"))))))

(defun quicklisp-places (root)
  (list (tree (subpathname root "local-projects/")) (tree (subpathname root "dists/"))))

(defun project-places ()
  "The current directory, then what Qlot and ocicl have installed there or further up."
  (let ((here (get-pathname-defaults)))
    (cons (make-place here +project-depth+ '("ocicl"))
          (loop for directory = here then (pathname-parent-directory-pathname directory)
                for qlot = (directory-exists-p (subpathname directory ".qlot/"))
                when qlot append (quicklisp-places qlot)
                when (or (file-exists-p (subpathname directory "ocicl.csv"))
                         (and (eq directory here) (directory-exists-p (subpathname here "ocicl/"))))
                  collect (tree (subpathname directory "ocicl/"))
                when (file-exists-p (subpathname directory "systems.csv"))
                  collect (tree (subpathname directory "systems/"))
                while (rest (pathname-directory directory))))))

(defun ensure-source-registry (&optional parameter)
  (unless *places*
    (when parameter (setf *source-registry-parameter* parameter))
    (setf *places*
          (append (project-places)
                  (configuration-places
                   (list* *source-registry-parameter*
                          (getenvp "CL_SOURCE_REGISTRY")
                          (loop for root in (list (xdg-config-home "common-lisp/")
                                                  #p"/etc/common-lisp/")
                                collect (subpathname root "source-registry.conf")
                                collect (subpathname root "source-registry.conf.d/")))))))
  (values))

(defun clear-source-registry ()
  (setf *places* nil)
  (values))

(defun clear-configuration ()
  (clear-source-registry))

(defun initialize-source-registry (&optional (parameter *source-registry-parameter*))
  (setf *source-registry-parameter* parameter)
  (clear-source-registry)
  (ensure-source-registry))

(defun search-places ()
  (ensure-source-registry)
  (append (loop for entry in *central-registry*
                for directory = (eval entry)
                when directory
                  collect (make-place (merge-pathnames* (ensure-directory-pathname directory))))
          *places*))

(defun search-source-registry (name)
  "Conscribe's own portability layers come first, since the originals do not know it."
  (flet ((own (folder) (parse-native-namestring (conscribe.system::%library-path folder))))
    (some (lambda (place) (place-definition place (primary-system-name name)))
          (list* (make-place (own "systems/") 1) (make-place (own "sbcl/modules/")) (search-places)))))
