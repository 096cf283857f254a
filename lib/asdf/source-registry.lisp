;;;; The configuration that says where system definitions are.

(in-package #:asdf)

(defvar *source-registry-parameter* nil
  "The configuration that was last given to INITIALIZE-SOURCE-REGISTRY.")

(defvar *default-source-registry-exclusions*
  '(".bzr" ".cdv" ".git" ".hg" ".pc" ".svn" "CVS" "RCS" "SCCS" "_darcs" "_sgbak" "_build"
    "autom4te.cache" "cover_db" "debian" "node_modules"))

(defvar *source-registry-exclusions* *default-source-registry-exclusions*)
(defvar *recurse-beyond-asds* t)
(defvar *wild-asd* #p"*.asd")

(defvar *default-source-registries*
  '(environment-source-registry user-source-registry user-source-registry-directory
    system-source-registry system-source-registry-directory default-user-source-registry
    default-system-source-registry))

(define-condition invalid-source-registry (invalid-configuration system-definition-error)
  ()
  (:default-initargs :format "~s~@[, in ~a,~] is not valid in a source registry.~@{ ~@?~}"))

(defun environment-source-registry ()
  (getenv "CL_SOURCE_REGISTRY"))

(defun user-configuration (name direction)
  (find-preferred-file (xdg-config-pathnames "common-lisp" name) :direction direction))

(defun system-configuration (name direction)
  (find-preferred-file (system-config-pathnames "common-lisp" name) :direction direction))

(defun user-source-registry (&key (direction :input))
  (user-configuration "source-registry.conf" direction))

(defun user-source-registry-directory (&key (direction :input))
  (user-configuration "source-registry.conf.d/" direction))

(defun system-source-registry (&key (direction :input))
  (system-configuration "source-registry.conf" direction))

(defun system-source-registry-directory (&key (direction :input))
  (system-configuration "source-registry.conf.d/" direction))

(defun data-directives (roots)
  (loop for root in roots
        collect `(:directory (,root "systems/"))
        collect `(:tree (,root "source/"))))

(defun default-user-source-registry ()
  `(:source-registry (:tree (:home "common-lisp/"))
                     ,@(data-directives (list (xdg-data-home "common-lisp/")))
                     :inherit-configuration))

(defun default-system-source-registry ()
  `(:source-registry
    ,@(data-directives (xdg-data-dirs "common-lisp/"))
    ,@(loop for name in '("quicklisp/" ".quicklisp/" ".roswell/lisp/quicklisp/")
            for root = (subpathname (user-homedir-pathname) name)
            when (or (string= name "quicklisp/") (directory-exists-p root))
              append (loop for directory in (quicklisp-directories root) collect `(:tree ,directory)))
    (:tree ,(xdg-data-home "ocicl/"))
    :inherit-configuration))

(defun wrapping-source-registry ()
  '(:source-registry :inherit-configuration))

(defun validate-source-registry-directive (directive)
  (typecase directive
    ((eql :default-registry) t)
    ((cons (member :directory :tree :include) (cons t null))
     (location-designator-p (second directive)))
    ((cons (member :exclude :also-exclude) list) (every #'stringp (rest directive)))
    ((cons (eql :default-registry) null) t)))

(defun validate-source-registry-form (form &key location)
  (validate-configuration-form form :source-registry 'validate-source-registry-directive
                               :location location :invalid-form-reporter 'invalid-source-registry))

(defun validate-source-registry-file (file)
  (validate-configuration-file file 'validate-source-registry-form :description "source registry"))

(defun validate-source-registry-directory (directory)
  (validate-configuration-directory directory :source-registry 'validate-source-registry-directive
                                    :invalid-form-reporter 'invalid-source-registry))

(defun parse-source-registry-string (string &key location)
  "A form, or directories between colons. One that ends in two slashes is a tree."
  (declare (ignore location))
  (if (eql (first-char string) #\()
      (safe-read-from-string string)
      `(:source-registry
        ,@(loop for entry in (split-string string :separator (list (inter-directory-separator)))
                unless (emptyp entry)
                  collect (list (if (string-suffix-p entry "//") :tree :directory) entry))
        :inherit-configuration)))

(defun call-with-configuration (pathname tag function)
  "Calls FUNCTION with the form of a file or of a directory of .conf files, or NIL if neither exists."
  (let ((*here-directory* (or (directory-exists-p pathname) (pathname-directory-pathname pathname))))
    (funcall function
             (cond ((file-exists-p pathname)
                    (validate-configuration-file pathname (lambda (form &key location)
                                                            (declare (ignore location))
                                                            form)))
                   ((directory-exists-p pathname)
                    (validate-configuration-directory pathname tag (constantly t)))))))

(defun configured-pathname (location &rest options)
  "A relative name is taken from the configuration's own directory, or else from the defaults."
  (flet ((absolute (start)
           (if (or (keywordp start) (and (stringp start) (string-prefix-p "~/" start)))
               (list start)
               (if (relative-pathname-p (parse-unix-namestring start))
                   (list (or *here-directory* (get-pathname-defaults)) start)
                   (list start)))))
    (and location
         (destructuring-bind (start &rest steps) (ensure-list location)
           (apply #'resolve-location (append (absolute start) steps) options)))))

(defun inherit-source-registry (inherit &key register)
  (when inherit
    (process-source-registry (first inherit) :inherit (rest inherit) :register register)))

(defun process-source-directives (directives inherit register)
  (let ((*source-registry-exclusions* *default-source-registry-exclusions*))
    (dolist (directive (valid-directives directives 'validate-source-registry-directive
                                         *here-directory* 'invalid-source-registry))
      (destructuring-bind (key &rest arguments) (ensure-list directive)
        (case key
          ((:directory :tree)
           (if-let (directory (configured-pathname (first arguments) :ensure-directory t))
             (funcall register (ensure-directory-pathname directory)
                      :recurse (eq key :tree)
                      :exclude (and (eq key :tree) *source-registry-exclusions*))))
          (:exclude (setf *source-registry-exclusions* arguments))
          (:also-exclude (appendf *source-registry-exclusions* arguments))
          (:include (process-source-registry (configured-pathname (first arguments))
                                             :register register))
          (:inherit-configuration (inherit-source-registry inherit :register register))
          (:default-registry
           (inherit-source-registry '(default-user-source-registry default-system-source-registry)
                                    :register register)))))))

(defgeneric process-source-registry (configuration &key inherit register)
  (:documentation "Calls REGISTER with each directory. INHERIT lists the later configurations.")
  (:method (configuration &key inherit register)
    (flet ((process (other) (process-source-registry other :inherit inherit :register register)))
      (etypecase configuration
        (null (inherit-source-registry inherit :register register))
        (symbol (process (funcall configuration)))
        (string (process (parse-source-registry-string configuration)))
        (pathname (call-with-configuration configuration :source-registry #'process))
        (cons (process-source-directives (rest configuration) inherit register))))))

(defun flatten-source-registry (&optional (parameter *source-registry-parameter*))
  "Lists of a directory and the keyword arguments of REGISTER-ASD-DIRECTORY."
  (while-collecting (collect)
    (inherit-source-registry `(wrapping-source-registry ,parameter ,@*default-source-registries*)
                             :register (lambda (&rest entry) (collect entry)))))

(defun entry-place (directory &key recurse exclude)
  (make-place directory (if recurse +tree-depth+ 0) exclude))

(defun configured-places (parameter)
  (let ((own (project-places)))
    (append own
            (loop for entry in (flatten-source-registry parameter)
                  collect (apply #'entry-place entry))
            ;; These take longest to search, so they come last.
            (loop for place in own
                  when (eq (place-depth place) :npm)
                    collect (make-place (place-directory place) :all-npm)))))

(defun ensure-places ()
  (or *places* (setf *places* (configured-places *source-registry-parameter*))))

(defun fill-registry (registry places)
  (dolist (place places (values))
    (loop for (name . file) in (place-files place)
          unless (gethash name registry) do (setf (gethash name registry) (native-pathname file nil)))))

(defun compute-source-registry (&optional (parameter *source-registry-parameter*)
                                  (registry *source-registry*))
  (fill-registry registry (configured-places parameter)))

(defun source-registry-initialized-p ()
  (hash-table-p *source-registry*))

(defun clear-source-registry ()
  (setf *places* nil
        *source-registry* nil)
  (values))

(register-clear-configuration-hook 'clear-source-registry)

(defun initialize-source-registry (&optional (parameter *source-registry-parameter*))
  (clear-source-registry)
  (setf *source-registry-parameter* parameter
        *source-registry* (make-hash-table :test 'equal))
  (fill-registry *source-registry* (ensure-places)))

(defun ensure-source-registry (&optional parameter)
  (unless (source-registry-initialized-p)
    (initialize-source-registry (or parameter *source-registry-parameter*)))
  (values))

(defun directory-asd-files (directory)
  (directory-files directory *wild-asd*))

(defun collect-asds-in-directory (directory collect)
  (map nil collect (directory-asd-files directory)))

(defun collect-sub*directories-asd-files (directory &key collect ignore-cache
                                                      (exclude *default-source-registry-exclusions*)
                                                      (recurse-beyond-asds *recurse-beyond-asds*))
  (declare (ignore ignore-cache))
  (let ((visited (make-hash-table :test 'equal)))
    (collect-sub*directories
     directory
     (lambda (directory) (not (shiftf (gethash (truename* directory) visited) t)))
     (lambda (directory)
       (and (not (member (first (last (pathname-directory directory))) exclude :test #'equal))
            (or recurse-beyond-asds
                (null (directory-asd-files (pathname-parent-directory-pathname directory))))))
     (lambda (directory) (collect-asds-in-directory directory collect)))))

(defun register-asd-directory (directory &key recurse exclude collect)
  (if recurse
      (collect-sub*directories-asd-files directory :exclude exclude :collect collect)
      (collect-asds-in-directory directory collect)))
