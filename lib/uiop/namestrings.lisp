;;;; Between pathnames and the names that Unix uses, and checking what comes of that.

(in-package #:uiop)

(defun split-name-type (filename)
  (let ((dot (position #\. filename :from-end t)))
    (if (and dot (plusp dot))
        (values (subseq filename 0 dot) (subseq filename (1+ dot)))
        (values filename *unspecific-pathname-type*))))

(defun split-unix-namestring-directory-components (string &key ensure-directory dot-dot)
  "Returns :ABSOLUTE or :RELATIVE, the directories, the file's name, and whether that is all."
  (let* ((parts (split-string string :separator "/"))
         (final (first (last parts)))
         (file (and (not ensure-directory) (not (emptyp final)) final)))
    (values (if (eql (first-char string) #\/) :absolute :relative)
            (loop for part in (if file (butlast parts) parts)
                  unless (member part '("" ".") :test #'string=)
                    collect (if (string= part "..") (or dot-dot :back) part))
            file
            (and file (null (rest parts))))))

(defun unix-pathname (string type defaults dot-dot directoryp)
  (multiple-value-bind (start directories file file-only-p)
      (split-unix-namestring-directory-components
       string :dot-dot dot-dot :ensure-directory (or directoryp (eq type :directory)
                                                     (string= string ".") (string= string "..")
                                                     (string-suffix-p string "/.")
                                                     (string-suffix-p string "/..")))
    (multiple-value-bind (name type) (cond ((null file) (values nil nil))
                                           (type (values file type))
                                           (t (split-name-type file)))
      (make-pathname :directory (and (not file-only-p) (cons start directories))
                     :name name :type type :defaults (or defaults *nil-pathname*)))))

(defun parse-unix-namestring (name &rest constraints &key type defaults dot-dot ensure-directory
                              &allow-other-keys)
  "Parses a name with slashes and no wildcards. A TYPE is added to it, or is :DIRECTORY."
  (if (typep name '(or null pathname))
      name
      (apply #'constrain-pathname
             (unix-pathname (if (symbolp name) (string-downcase name) name)
                            type defaults dot-dot ensure-directory)
             constraints)))

(defun unix-file-name (pathname)
  (let ((name (pathname-name pathname))
        (type (pathname-type pathname)))
    (strcat (and (stringp name) name) (and (stringp type) ".") (and (stringp type) type))))

(defun unix-namestring (pathname)
  (etypecase pathname
    ((or null string) pathname)
    (pathname (conscribe.ext:native-namestring
               (make-pathname :directory (pathname-directory pathname)
                              :name (pathname-name pathname) :type (pathname-type pathname)
                              :defaults *nil-pathname*)))))

(defun native-namestring (pathname)
  (and pathname (conscribe.ext:native-namestring (physicalize-pathname pathname))))

(defun native-pathname (string directoryp)
  (values (conscribe.ext:parse-native-namestring string nil *nil-pathname*
                                                 :as-directory directoryp)))

(defun parse-native-namestring (string &rest constraints &key ensure-directory &allow-other-keys)
  (apply #'constrain-pathname (and string (native-pathname string ensure-directory)) constraints))

(defun subpathname (pathname subpath &key type)
  "A Unix name taken from the directory of PATHNAME."
  (merge-pathnames* (if (typep subpath '(or null pathname))
                        subpath
                        (unix-pathname (if (symbolp subpath) (string-downcase subpath) subpath)
                                       type nil nil nil))
                    (pathname-directory-pathname pathname)))

(defun subpathname* (directory subpath &key type)
  (and directory (subpathname (ensure-directory-pathname directory) subpath :type type)))

(defun constrain-pathname (pathname &key on-error defaults want-pathname want-logical want-physical
                                      ensure-physical want-relative want-absolute ensure-absolute
                                      ensure-subpath want-file want-directory ensure-directory
                                      want-non-wild want-wild wilden want-existing
                                      ensure-directories-exist truename resolve-symlinks truenamize
                           &allow-other-keys)
  "Each option that checks is T or ERROR, CERROR, or IGNORE to return NIL if the check fails."
  (macrolet ((check (option test description)
               `(when (and ,option (not ,test))
                  (let ((report (list "Invalid pathname ~s: ~*~?" pathname
                                      ,(intern (symbol-name option) '#:keyword) ,description '())))
                    (cond ((eq ,option 'ignore) (return-from constrain-pathname nil))
                          ((eq ,option 'cerror) (apply #'cerror "Use it anyway." report))
                          (t (apply #'invoke (or on-error 'error) report))))))
             (change (option form)
               `(when ,option (setf pathname ,form))))
    (check want-pathname pathname "it is NIL.")
    (when pathname
      (check want-logical (logical-pathname-p pathname) "it is not logical.")
      (check want-physical (physical-pathname-p pathname) "it is not physical.")
      (change ensure-physical (physicalize-pathname pathname))
      (check want-relative (relative-pathname-p pathname) "it is not relative.")
      (check want-absolute (absolute-pathname-p pathname) "it is not absolute.")
      (change ensure-absolute
              (or (ensure-absolute-pathname pathname (or defaults 'get-pathname-defaults) nil)
                  pathname))
      (check ensure-absolute (absolute-pathname-p pathname) "the defaults do not make it absolute.")
      (check ensure-subpath (subpathp pathname defaults) "it is not below the defaults.")
      (check want-file (file-pathname-p pathname) "it does not name a file.")
      (check want-directory (directory-pathname-p pathname) "it does not name a directory.")
      (change ensure-directory (ensure-directory-pathname pathname))
      (check want-non-wild (not (wild-pathname-p pathname)) "it has wildcards.")
      (check want-wild (wild-pathname-p pathname) "it has no wildcards.")
      (change wilden (if (wild-pathname-p pathname) pathname (wilden pathname)))
      (check want-existing (probe-file* pathname) "there is no such file.")
      (when ensure-directories-exist (ensure-directories-exist pathname))
      (check truename (probe-file* pathname) "there is no such file.")
      (change truename (or (truename* pathname) pathname))
      (change resolve-symlinks (resolve-symlinks pathname))
      (change truenamize (truenamize pathname))
      pathname)))

(defun ensure-pathname (designator &rest constraints &key defaults type dot-dot namestring
                                                       empty-is-nil ensure-directory
                        &allow-other-keys)
  "Parses a pathname, then changes and checks it as the options ask."
  (apply #'constrain-pathname
         (etypecase designator
           ((or null pathname) designator)
           (string (cond ((and empty-is-nil (emptyp designator)) (return-from ensure-pathname nil))
                         ((member namestring '(nil :unix))
                          (unix-pathname designator type defaults dot-dot ensure-directory))
                         ((eq namestring :lisp) (parse-namestring designator))
                         ((eq namestring :native) (native-pathname designator ensure-directory))
                         (t (invoke namestring designator)))))
         constraints))

(defun coerce-pathname (name &key type defaults)
  (parse-unix-namestring name :type type :defaults defaults))
