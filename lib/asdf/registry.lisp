;;;; The systems that have been defined, and loading the definitions of others.

(in-package #:asdf)

(defvar *registered-systems* (make-hash-table :test 'equal))

(defvar *preloaded-systems* (make-hash-table :test 'equal)
  "The names of systems that are in the image already, and are never loaded again.")

(defvar *immutable-systems* (make-hash-table :test 'equal)
  "Those of them whose definitions are never read again either.")

(defvar *definition-digests* (make-hash-table :test 'equal)
  "For each .asd file that has been loaded, the digest that it had.")

(defvar *definitions-being-loaded* '())

(defvar *definition-packages* '()
  "Each package that an .asd file has made, with that file.")

(defvar *system-definition-search-functions*
  '(sysdef-own-search sysdef-central-registry-search sysdef-source-registry-search)
  "Functions from a system's name to its .asd file, the system itself or NIL.")

(defun registered-system (designator)
  (let ((name (coerce-name designator)))
    (or (values (gethash name *registered-systems*))
        (if-let (options (gethash name *preloaded-systems*))
          (and (null (getf options :source-file)) (register-stand-in name))))))

(defun register-system (system)
  (asdf-message "~&; Registering system ~a~%" (component-name system))
  (setf (gethash (component-name system) *registered-systems*) system))

(defun register-stand-in (name)
  "A system with no components, for one that is preloaded."
  (register-system (apply #'make-instance 'system :name name :allow-other-keys t
                          (gethash name *preloaded-systems*))))

(defun registered-systems ()
  (loop for name being the hash-keys of *registered-systems* collect name))

(defun registered-systems* ()
  (loop for system being the hash-values of *registered-systems* collect system))

(defun map-systems (function)
  (mapc function (registered-systems*))
  nil)

(defun clear-system (designator)
  (let* ((name (coerce-name designator))
         (system (gethash name *registered-systems*)))
    (unless (gethash name *immutable-systems*)
      (when system
        (remhash (system-source-file system) *definition-digests*)
        (unset-asdf-cache-entry `(ensure-definitions ,(system-source-file system))))
      (remhash name *registered-systems*)
      (not (gethash name *preloaded-systems*)))))

(defun clear-registered-systems ()
  (mapc #'clear-system (registered-systems))
  nil)

(defun register-preloaded-system (designator &rest options &key (version t) &allow-other-keys)
  "A VERSION of T is that of the system as it is now registered."
  (let* ((name (coerce-name designator))
         (known (gethash name *registered-systems*)))
    (setf (gethash name *preloaded-systems*)
          (list* :version (if (eq version t) (and known (component-version known)) version)
                 options))
    (registered-system name)))

(defun register-immutable-system (designator &rest options)
  (setf (gethash (coerce-name designator) *immutable-systems*) t)
  (apply #'register-preloaded-system designator options))

(defun mark-component-preloaded (component)
  (dolist (part (sub-components component))
    (dolist (operation '(prepare-op compile-op load-op))
      (mark-operation-done (make-operation operation) part))))

(defun preloaded-p (component)
  (gethash (component-name (component-system component)) *preloaded-systems*))

(defun sysdef-preloaded-system-search (designator)
  (let ((name (coerce-name designator)))
    (and (gethash name *preloaded-systems*) (or (registered-system name) (register-stand-in name)))))

(defun sysdef-immutable-system-search (designator)
  (and (gethash (coerce-name designator) *immutable-systems*)
       (sysdef-preloaded-system-search designator)))

(dolist (name '("asdf" "uiop" "asdf-package-system"))
  (setf (gethash name *preloaded-systems*) (list :version (asdf-version) :builtin-system-p t)))

(defun file-digest (pathname)
  (conscribe.system::%file-digest (native-namestring pathname)))

(defun load-asd (pathname &key name)
  (let* ((file (truename pathname))
         (packages (list-all-packages))
         (digest (file-digest file))
         (*definitions-being-loaded* (cons file *definitions-being-loaded*))
         (*package* (find-package '#:asdf-user))
         (*readtable* (copy-readtable nil))
         (*default-pathname-defaults* (progn (ensure-places) (pathname-directory-pathname file))))
    (asdf-message "~&; Loading the definitions in ~a~%" (native-namestring file))
    ;; If no handler takes the outer condition, the error is reported with its own position.
    (handler-bind (((and error (not missing-component))
                     (lambda (condition)
                       (signal 'load-system-definition-error
                               :name (or name (pathname-name file)) :pathname file
                               :condition condition))))
      (with-asdf-session ()
        (suggesting-sbcl (file)
          (with-features-of (file)
            (load* file :external-format (encoding-external-format (detect-encoding file)))))))
    (dolist (package (set-difference (list-all-packages) packages))
      ;; Packages of our own may have been loaded for the file, but are not its own.
      (unless (or (string-prefix-p "SB-" (package-name package))
                  (string= (package-name package) "QUICKLISP-CLIENT"))
        (push (cons (package-name package) file) *definition-packages*)))
    (setf (gethash file *definition-digests*) digest)
    t))

(defun ensure-definitions (pathname)
  "Loads an .asd file unless it has been loaded as it now is."
  (do-asdf-cache `(ensure-definitions ,pathname)
    (let* ((file (file-exists-p pathname))
           (loaded (gethash file *definition-digests*)))
      (when (and file
                 (not (member file *definitions-being-loaded* :test #'equal))
                 (not (equal loaded (file-digest file))))
        (when loaded (signal 'system-out-of-date :name (pathname-name file)))
        (load-asd file)))))

(defun find-system-if-being-defined (name)
  (if-let (system (registered-system name))
    (and (member (system-source-file system) *definitions-being-loaded* :test #'equal) system)))

(defun search-for-system-definition (designator)
  (let ((name (coerce-name designator)))
    (or (find-system-if-being-defined name)
        (sysdef-immutable-system-search name)
        (some (lambda (search) (funcall search name)) *system-definition-search-functions*)
        (sysdef-preloaded-system-search name))))

(defun locate-system (designator)
  "Returns whether it was found, the system or else the file that was, and the registered system."
  (let* ((name (coerce-name designator))
         (previous (registered-system name))
         (primary (registered-system (primary-system-name name)))
         (known (or previous primary))
         (found (cond ((sysdef-immutable-system-search name))
                      (known (or (system-source-file known) previous))
                      ((getf (gethash name *preloaded-systems*) :source-file))
                      (t (search-for-system-definition name))))
         (system (and (typep found 'system) found))
         (file (if system (system-source-file system) (and found (truenamize (pathname found))))))
    (values (and found t) system file previous
            (and previous (safe-file-write-date (system-source-file previous)))
            primary)))

(defun missing-system (name &optional user)
  (let ((primary (registered-system (primary-system-name name))))
    (error (if user 'missing-dependency 'missing-component)
           :requires name :component user
           :places (if (and primary (system-source-file primary))
                       (list (native-namestring (system-source-file primary)))
                       (mapcar #'place-description (search-places))))))

(defgeneric find-system (designator &optional error-p)
  (:method ((system system) &optional error-p)
    (declare (ignore error-p))
    system)
  (:method ((designator symbol) &optional (error-p t))
    (find-system (coerce-name designator) error-p))
  (:method ((name string) &optional (error-p t))
    (with-asdf-session ()
      (multiple-value-bind (foundp system file) (locate-system name)
        (cond (system (unless (eq system (registered-system name))
                        (setf (gethash name *registered-systems*) system)))
              (foundp (ensure-definitions file))))
      (or (infer-system name)
          (registered-system name)
          (sysdef-preloaded-system-search name)
          (and error-p (missing-system name))))))
