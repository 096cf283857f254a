;;;; The systems that have been defined, and loading the definitions of others.

(in-package #:asdf)

(defvar *systems* (make-hash-table :test 'equal))

(defvar *preloaded-systems* (make-hash-table :test 'equal)
  "The names of systems that are in the image already, and are never loaded again.")

(defvar *definition-digests* (make-hash-table :test 'equal)
  "For each .asd file that has been loaded, the digest that it had.")

(defvar *definitions-being-loaded* '())

(defvar *current-definitions* nil
  "While an operation runs, a table of the .asd files that are known to be up to date.")

(defvar *definition-packages* '()
  "Each package that an .asd file has made, with that file.")

(defvar *system-definition-search-functions* '(search-source-registry)
  "Functions from a system's name to its .asd file, the system itself or NIL.")

(defun registered-system (designator)
  (values (gethash (coerce-name designator) *systems*)))

(defun registered-systems ()
  (loop for name being the hash-keys of *systems* collect name))

(defun map-systems (function)
  (mapc function (mapcar #'registered-system (registered-systems)))
  nil)

(defun clear-system (designator)
  (when (registered-system designator)
    (remhash (system-definition-file (registered-system designator)) *definition-digests*))
  (remhash (coerce-name designator) *systems*))

(defun register-preloaded-system (designator &key version source-file stamp &allow-other-keys)
  (setf (gethash (coerce-name designator) *preloaded-systems*)
        (list :version version :source-file source-file :stamp stamp)))

(defun register-immutable-system (designator &rest options)
  (apply #'register-preloaded-system designator options))

(defun preloaded-p (component)
  (gethash (component-name (component-system component)) *preloaded-systems*))

(register-preloaded-system "asdf" :version (asdf-version))
(register-preloaded-system "uiop" :version (asdf-version))
(register-preloaded-system "asdf-package-system" :version (asdf-version))

(defun file-digest (pathname)
  (conscribe.system::%file-digest (native-namestring pathname)))

(defun load-asd (pathname &key name)
  (declare (ignore name))
  (let* ((file (truename pathname))
         (packages (list-all-packages))
         (digest (file-digest file))
         (*definitions-being-loaded* (cons file *definitions-being-loaded*))
         (*package* (find-package '#:asdf-user))
         (*readtable* (copy-readtable nil))
         (*default-pathname-defaults* (progn (ensure-source-registry)
                                             (pathname-directory-pathname file))))
    (suggesting-sbcl (file)
      (with-features-of (file) (load file)))
    (dolist (package (set-difference (list-all-packages) packages))
      ;; SBCL's packages may have been loaded for the file, but are not its own.
      (unless (string-prefix-p "SB-" (package-name package))
        (push (cons (package-name package) file) *definition-packages*)))
    (setf (gethash file *definition-digests*) digest)
    t))

(defun ensure-definitions (pathname)
  "Loads an .asd file unless it has been loaded as it now is."
  (unless (and *current-definitions* (shiftf (gethash pathname *current-definitions*) t))
    (let ((file (file-exists-p pathname)))
      (when (and file
                 (not (member file *definitions-being-loaded* :test #'equal))
                 (not (equal (gethash file *definition-digests*) (file-digest file))))
        (load-asd file)))))

(defun locate-system (name)
  (let* ((known (or (registered-system name) (registered-system (primary-system-name name))))
         (preloaded (gethash name *preloaded-systems*))
         (found (cond (known (system-definition-file known))
                      (preloaded (getf preloaded :source-file))
                      (t (some (lambda (search) (funcall search name))
                               *system-definition-search-functions*)))))
    (etypecase found
      (null)
      (system (setf (gethash name *systems*) found))
      ((or pathname string) (ensure-definitions (pathname found))))
    (or (infer-system name)
        (registered-system name)
        (and preloaded
             (setf (gethash name *systems*)
                   (apply #'make-instance 'system :name name :allow-other-keys t preloaded))))))

(defun missing-system (name &optional user)
  (let ((primary (registered-system (primary-system-name name))))
    (error (if user 'missing-dependency 'missing-component)
           :requires name :component user
           :places (if (and primary (system-definition-file primary))
                       (list (native-namestring (system-definition-file primary)))
                       (mapcar #'place-description (search-places))))))

(defgeneric find-system (designator &optional error-p)
  (:method ((system system) &optional error-p)
    (declare (ignore error-p))
    system)
  (:method (designator &optional (error-p t))
    (or (locate-system (coerce-name designator))
        (and error-p (missing-system (coerce-name designator))))))

(defgeneric find-component (base path &key registered)
  (:documentation "The component at a name, or a list of names, below BASE or among the systems.")
  (:method (base path &key registered)
    (cond ((typep path 'component) path)
          ((typep base '(and (not null) (or string symbol cons)))
           (if-let (component (find-component nil base :registered registered))
             (find-component component path)))
          ((null path) base)
          ((consp path) (if-let (next (find-component base (first path) :registered registered))
                          (find-component next (rest path))))
          ((null base) (if registered (registered-system path) (find-system path nil)))
          ((typep base 'parent-component)
           (find (coerce-name path) (component-children base)
                 :key #'component-name :test #'string=)))))

(defun resolve-name (component name)
  "What a component means by a name: one of its siblings or, for a system, another system."
  (let ((parent (component-parent component)))
    (cond ((find-component parent name))
          (parent (error 'missing-dependency :requires name :parent parent :component component))
          (t (missing-system (coerce-name name) component)))))

(defun resolve-dependency (component specification)
  "The component that an entry of :DEPENDS-ON stands for, or NIL if it does not apply."
  (if (atom specification)
      (resolve-name component specification)
      (destructuring-bind (key &optional first second &rest more) specification
        (declare (ignore more))
        (case key
          (:feature (and (with-features-of (component) (featurep first))
                         (resolve-dependency component second)))
          (:version (let ((found (resolve-dependency component first)))
                      (when (and found (not (version-satisfies found second)))
                        (error 'missing-dependency-of-version :requires first :version second
                                                              :found found :component component))
                      found))
          (:require (or (find-system first nil)
                        (setf (gethash (coerce-name first) *systems*)
                              (make-instance 'require-system :name (coerce-name first)))))
          (t (definition-error component "~s, which ~s depends on, is not a dependency."
                               specification (component-label component)))))))

(defun system-source-file (designator)
  (system-definition-file (find-system designator)))

(defun system-source-directory (designator)
  (pathname-directory-pathname (system-source-file designator)))

(defun system-relative-pathname (designator name &key type)
  (subpathname (system-source-directory designator) name :type type))

(defun system-version (designator)
  (component-version (find-system designator)))

(defun system-depends-on (designator)
  (component-sideway-dependencies (find-system designator)))
