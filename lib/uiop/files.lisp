;;;; Files and directories.

(in-package #:uiop)

(defun truename* (designator)
  (and designator (ignore-errors (probe-file designator))))

(defun probe-file* (designator &key truename)
  (let* ((pathname (parse-unix-namestring designator))
         (found (truename* pathname)))
    (and found (if truename found (merge-pathnames* pathname)))))

(defun file-exists-p (designator)
  (file-pathname-p (probe-file* designator :truename t)))

(defun directory-exists-p (designator)
  (let ((found (probe-file* designator :truename t)))
    (and (directory-pathname-p found) found)))

(defun safe-file-write-date (pathname)
  (and (truename* pathname) (file-write-date pathname)))

(defun truenamize (pathname)
  "Resolves the links in as much of a pathname as exists."
  (when pathname
    (let ((pathname (merge-pathnames* pathname)))
      (or (truename* pathname)
          (loop for directory = (pathname-directory-pathname pathname)
                  then (pathname-parent-directory-pathname directory)
                for found = (truename* directory)
                when found return (merge-pathnames* (subpathp pathname directory) found))))))

(defun resolve-symlinks (pathname)
  (truenamize pathname))

(defun get-pathname-defaults (&optional (defaults *default-pathname-defaults*))
  (or (absolute-pathname-p defaults) (merge-pathnames* defaults (getcwd))))

(defun load-pathname ()
  *load-pathname*)

(defun current-lisp-file-pathname ()
  (or *compile-file-pathname* *load-pathname*))

(defun ensure-pathname (designator &key (defaults *default-pathname-defaults*) type namestring
                                     want-pathname want-relative want-absolute want-file
                                     want-directory want-existing want-non-wild ensure-absolute
                                     ensure-directory ensure-directories-exist truename truenamize
                                     resolve-symlinks (on-error 'error) &allow-other-keys)
  "Parses a pathname, then changes and checks it as the options ask."
  (let ((pathname (cond ((not (stringp designator)) (and designator (pathname designator)))
                        ((eq namestring :lisp) (parse-namestring designator))
                        (t (parse-unix-namestring designator :type type
                                                             :ensure-directory ensure-directory)))))
    (flet ((check (wantedp holdsp description)
             (when (and wantedp (not holdsp))
               (return-from ensure-pathname
                 (and on-error (funcall on-error "~s is not ~a." designator description))))))
      (check want-pathname pathname "a pathname")
      (when pathname
        (check want-relative (relative-pathname-p pathname) "relative")
        (check want-absolute (absolute-pathname-p pathname) "absolute")
        (when ensure-absolute
          (setf pathname (merge-pathnames* pathname (get-pathname-defaults defaults))))
        (check want-file (file-pathname-p pathname) "the name of a file")
        (check want-directory (directory-pathname-p pathname) "the name of a directory")
        (when ensure-directory (setf pathname (ensure-directory-pathname pathname)))
        (check want-non-wild (not (wild-pathname-p pathname)) "free of wildcards")
        (when ensure-directories-exist (ensure-directories-exist pathname))
        (check (or want-existing truename) (truename* pathname) "an existing file")
        (if (or truename truenamize resolve-symlinks) (truenamize pathname) pathname)))))

(defun directory* (pattern &key &allow-other-keys)
  (directory pattern :resolve-symlinks nil))

(defun directory-files (directory &optional (pattern *wild-file-for-directory*))
  (remove-if #'directory-pathname-p
             (directory* (merge-pathnames* pattern (ensure-directory-pathname directory)))))

(defun subdirectories (directory)
  (directory* (merge-pathnames* *wild-directory* (ensure-directory-pathname directory))))

(defun collect-sub*directories (directory collectp recursep collector)
  (flet ((passes (test directory) (or (eq test t) (and test (funcall test directory)))))
    (when (passes collectp directory) (funcall collector directory))
    (dolist (subdirectory (subdirectories directory))
      (when (passes recursep subdirectory)
        (collect-sub*directories subdirectory collectp recursep collector)))))

(defun ensure-all-directories-exist (pathnames)
  (dolist (pathname pathnames)
    (when pathname (ensure-directories-exist pathname))))

(defun delete-file-if-exists (pathname)
  (and (truename* pathname) (delete-file pathname)))

(defun rename-file-overwriting-target (source target)
  (rename-file source (merge-pathnames* target)))

(defun copy-file (source target)
  (let ((octet '(unsigned-byte 8)))
    (with-input-file (input source :element-type octet)
      (with-output-file (output target :element-type octet :if-exists :supersede)
        (copy-stream-to-stream input output :element-type octet)))))

(defun remove-directory (command directory)
  (let ((path (native-namestring (merge-pathnames* directory))))
    (unless (zerop (conscribe.ext:process-exit-code
                    (conscribe.ext:run-program (first command) `(,@(rest command) "--" ,path) :search t)))
      (error "Cannot delete the directory ~a." path))))

(defun delete-empty-directory (directory)
  (remove-directory '("rmdir") directory))

(defun delete-directory-tree (directory &key validate (if-does-not-exist :error))
  "Deletes a directory and all that is in it, if the function VALIDATE, or T, allows that."
  (cond ((not (and (pathnamep directory) (directory-pathname-p directory)))
         (error "~s is not the pathname of a directory." directory))
        ((not (or (eq validate t) (and validate (funcall validate directory))))
         (error "The deletion of ~s was not validated." directory))
        ((directory-exists-p directory) (remove-directory '("rm" "-rf") directory))
        ((eq if-does-not-exist :error) (error "The directory ~s does not exist." directory))))

(defvar *temporary-directory* nil)

(defun default-temporary-directory ()
  (parse-native-namestring (or (getenvp "TMPDIR") "/tmp") :ensure-directory t))

(defun temporary-directory ()
  (or *temporary-directory* (default-temporary-directory)))

(defun open-temporary-file (directory prefix suffix type options)
  (loop with state = (make-random-state t)
        for name = (format nil "~a~36r~@[~a~]" prefix (random (expt 36 8) state) suffix)
          thereis (apply #'open (make-pathname :name name :type type :defaults directory)
                         :if-exists nil :if-does-not-exist :create options)))

(defun call-with-temporary-file (function &key (want-stream-p t) (want-pathname-p t) (direction :io)
                                            keep after directory (type "tmp") prefix suffix
                                            element-type external-format)
  "Calls FUNCTION with the open stream and its pathname, then AFTER with the closed file's."
  (let* ((directory (ensure-directory-pathname (or directory (temporary-directory))))
         (stream (open-temporary-file (ensure-directories-exist directory) (or prefix "tmp") suffix
                                      type (list :direction direction
                                                 :element-type (or element-type 'character)
                                                 :external-format (or external-format :utf-8))))
         (pathname (pathname stream))
         (arguments (append (and want-stream-p (list stream))
                            (and want-pathname-p (list pathname)))))
    (unless want-stream-p (close stream))
    (unwind-protect
         (let ((results (multiple-value-list (apply function arguments))))
           (close stream)
           (if after (funcall after pathname) (values-list results)))
      (close stream)
      (unless (if (functionp keep) (funcall keep) keep) (delete-file-if-exists pathname)))))

(defmacro with-temporary-file ((&rest options &key stream pathname keep &allow-other-keys)
                               &body body)
  "The forms after a :CLOSE-STREAM in the body run once the stream is closed."
  (let ((after (member :close-stream body))
        (variable (or pathname (gensym "PATHNAME"))))
    `(call-with-temporary-file
      (lambda (,@(and stream (list stream)) ,variable)
        (declare (ignorable ,variable ,@(and stream (list stream))))
        ,@(ldiff body after))
      :want-stream-p ,(and stream t)
      :keep (lambda () ,keep)
      :after ,(and after `(lambda (,variable) (declare (ignorable ,variable)) ,@(rest after)))
      ,@(remove-plist-keys '(:stream :pathname :keep) options))))
