;;;; Pathnames, with no access to files.

(in-package #:uiop)

(defvar *nil-pathname* #p"")
(defvar *wild-file* #p"*.*")
(defvar *wild-file-for-directory* #p"*.*")
(defvar *wild-directory* #p"*/")
(defvar *wild-inferiors* #p"**/")
(defvar *wild-path* #p"**/*.*")

(defun nil-pathname (&optional defaults)
  (declare (ignore defaults))
  *nil-pathname*)

(defmacro with-pathname-defaults ((&optional defaults) &body body)
  `(let ((*default-pathname-defaults* (or ,defaults *nil-pathname*))) ,@body))

(defun make-pathname* (&rest components)
  (apply #'make-pathname components))

(defun logical-pathname-p (object)
  (typep object 'logical-pathname))

(defun physical-pathname-p (object)
  (and (pathnamep object) (not (logical-pathname-p object))))

(defun physicalize-pathname (pathname)
  (and pathname (translate-logical-pathname pathname)))

(defun pathname-equal (first second)
  (equal (and first (namestring first)) (and second (namestring second))))

(defun absolute-pathname-p (designator)
  (and (typep designator '(or string pathname))
       (eq (first (pathname-directory designator)) :absolute)
       (pathname designator)))

(defun relative-pathname-p (designator)
  (and (typep designator '(or string pathname))
       (not (absolute-pathname-p designator))
       (pathname designator)))

(defun missing-component-p (component)
  (member component '(nil :unspecific "") :test #'equal))

(defun file-pathname-p (designator)
  (and designator (not (missing-component-p (pathname-name designator))) (pathname designator)))

(defun directory-pathname-p (designator)
  (and designator
       (not (wild-pathname-p designator))
       (missing-component-p (pathname-name designator))
       (missing-component-p (pathname-type designator))
       t))

(defun hidden-pathname-p (pathname)
  (and pathname (eql (first-char (pathname-name pathname)) #\.)))

(defun pathname-directory-pathname (pathname)
  (and pathname (make-pathname :name nil :type nil :version nil :defaults pathname)))

(defun pathname-parent-directory-pathname (pathname)
  (when pathname
    (let ((directory (or (pathname-directory pathname) '(:relative))))
      (make-pathname :directory (cond ((stringp (first (last directory))) (butlast directory))
                                      ((equal directory '(:absolute)) directory)
                                      (t (append directory '(:back))))
                     :defaults (pathname-directory-pathname pathname)))))

(defun pathname-root (pathname)
  (make-pathname :directory '(:absolute) :defaults (pathname-directory-pathname pathname)))

(defun ensure-directory-pathname (designator &optional (on-error 'error))
  "Takes the last part of a pathname for a directory."
  (cond ((wild-pathname-p designator)
         (and on-error (funcall on-error "The wild pathname ~s is not a directory." designator)))
        ((directory-pathname-p designator) (pathname designator))
        (t (make-pathname :directory (append (or (pathname-directory designator) '(:relative))
                                             (list (native-namestring
                                                    (make-pathname :directory nil
                                                                   :defaults designator))))
                          :defaults (pathname-directory-pathname designator)))))

(defun merge-pathnames* (specified &optional (defaults *default-pathname-defaults*))
  (if (and specified defaults) (merge-pathnames specified defaults nil) (or specified defaults)))

(defun split-name-type (filename)
  (let ((dot (position #\. filename :from-end t)))
    (if (and dot (plusp dot))
        (values (subseq filename 0 dot) (subseq filename (1+ dot)))
        (values filename nil))))

(defun parse-unix-namestring (name &key type ensure-directory &allow-other-keys)
  "Parses a name with slashes and no wildcards. A TYPE is added to it, or is :DIRECTORY."
  (when (typep name '(or null pathname)) (return-from parse-unix-namestring name))
  (let* ((text (if (symbolp name) (string-downcase name) name))
         (parts (split-string text :separator "/"))
         (absolutep (eql (first-char text) #\/))
         (directoryp (or ensure-directory (eq type :directory)
                         (member (first (last parts)) '(nil "" "." "..") :test #'equal)))
         (directories (loop for part in (if directoryp parts (butlast parts))
                            unless (member part '("" ".") :test #'string=)
                              collect (if (string= part "..") :back part))))
    (multiple-value-bind (name type) (cond (directoryp (values nil nil))
                                           ((stringp type) (values (first (last parts)) type))
                                           (t (split-name-type (first (last parts)))))
      (make-pathname :directory (and (or absolutep directories)
                                     (cons (if absolutep :absolute :relative) directories))
                     :name name :type type :defaults *nil-pathname*))))

(defun native-namestring (pathname)
  (and pathname (conscribe.ext:native-namestring (physicalize-pathname pathname))))

(defun unix-namestring (pathname)
  (if (stringp pathname) pathname (native-namestring pathname)))

(defun parse-native-namestring (string &key ensure-directory &allow-other-keys)
  (and string (values (conscribe.ext:parse-native-namestring string nil *nil-pathname*
                                                   :as-directory ensure-directory))))

(defun subpathname (pathname subpath &key type)
  "A Unix name taken from the directory of PATHNAME."
  (merge-pathnames* (parse-unix-namestring subpath :type type)
                    (pathname-directory-pathname pathname)))

(defun subpathname* (directory subpath &key type)
  (and directory (subpathname (ensure-directory-pathname directory) subpath :type type)))

(defun subpathp (pathname base)
  "The relative pathname that leads from the directory BASE down to PATHNAME, if there is one."
  (when (and (pathnamep pathname) (absolute-pathname-p pathname)
             (absolute-pathname-p base) (directory-pathname-p base))
    (let ((directory (pathname-directory pathname))
          (prefix (pathname-directory base)))
      (when (member (mismatch prefix directory :test #'equal) (list nil (length prefix)))
        (let ((below (nthcdr (length prefix) directory)))
          (make-pathname :directory (and below (cons :relative below)) :defaults pathname))))))

(defun enough-pathname (pathname base)
  (and pathname (or (subpathp (pathname pathname) base) (pathname pathname))))

(defun ensure-absolute-pathname (path &optional defaults (on-error 'error))
  (let ((base (if (typep defaults '(or function (and symbol (not null))))
                  (funcall defaults)
                  defaults)))
    (cond ((absolute-pathname-p path))
          ((and path (absolute-pathname-p base)) (merge-pathnames* path base))
          (on-error (funcall on-error "Cannot make ~s absolute with the defaults ~s." path base)))))

(defun wilden (path)
  (merge-pathnames* *wild-path* path))

(defun directory-separator-for-host (&optional pathname)
  (declare (ignore pathname))
  #\/)

(defun inter-directory-separator ()
  #\:)

(defun lispize-pathname (pathname)
  (make-pathname :type "lisp" :defaults pathname))

(defun relativize-directory-component (directory)
  (if (eq (first directory) :absolute) (cons :relative (rest directory)) directory))

(defun relativize-pathname-directory (pathname)
  (make-pathname :directory (relativize-directory-component (pathname-directory pathname))
                 :defaults pathname))
