;;;; Files and directories.

(in-package #:uiop)

(defun truename* (designator)
  (and designator (values (ignore-errors (probe-file designator)))))

(defun probe-file* (designator &key truename)
  (let ((found (truename* designator)))
    (and found (if truename found (merge-pathnames* (pathname designator) (get-pathname-defaults))))))

(defun file-exists-p (designator)
  (file-pathname-p (truename* designator)))

(defun directory-exists-p (designator)
  (let ((found (truename* designator)))
    (and (directory-pathname-p found) found)))

(defun safe-file-write-date (pathname)
  (and (truename* pathname) (file-write-date pathname)))

(defun truenamize (pathname)
  "Resolves the links in as much of a pathname as exists."
  (when pathname
    (let ((pathname (merge-pathnames* (physicalize-pathname pathname) (get-pathname-defaults))))
      (or (truename* pathname)
          (loop with steps = (pathname-directory pathname)
                for count from (length steps) downto 1
                for found = (directory-exists-p
                             (make-pathname :directory (subseq steps 0 count)
                                            :defaults *nil-pathname*))
                when found
                  return (make-pathname :directory (append (pathname-directory found)
                                                           (nthcdr count steps))
                                        :defaults pathname))))))

(defun resolve-symlinks (pathname)
  (truenamize pathname))

(defun resolve-symlinks* (pathname)
  (if *resolve-symlinks* (resolve-symlinks pathname) pathname))

(defun get-pathname-defaults (&optional (defaults *default-pathname-defaults*))
  (or (absolute-pathname-p defaults) (merge-pathnames* defaults (getcwd))))

(defun directory* (pattern &key &allow-other-keys)
  (directory pattern :resolve-symlinks nil))

(defun filter-logical-directory-results (directory entries merger)
  "Under a logical directory, keeps the entries that MERGER turns into logical names for them."
  (if (logical-pathname-p directory)
      (remove-duplicates
       (loop for entry in entries
             for logical = (if (logical-pathname-p entry)
                               entry
                               (ignore-errors (invoke merger entry)))
             when (and logical (equal (truename* logical) (truename* entry))) collect logical)
       :test #'pathname-equal)
      entries))

(defun directory-files (directory &optional (pattern *wild-file-for-directory*))
  (remove-if #'directory-pathname-p
             (directory* (merge-pathnames* pattern (ensure-directory-pathname directory)))))

(defun subdirectories (directory)
  (directory* (merge-pathnames* *wild-directory* (ensure-directory-pathname directory))))

(defun collect-sub*directories (directory collectp recursep collector)
  (when (invoke collectp directory)
    (invoke collector directory)
    (dolist (subdirectory (subdirectories directory))
      (when (invoke recursep subdirectory)
        (collect-sub*directories subdirectory collectp recursep collector)))))

(defun ensure-all-directories-exist (pathnames)
  (dolist (pathname pathnames)
    (when pathname (ensure-directories-exist pathname))))

(defun delete-file-if-exists (pathname)
  (and (truename* pathname) (delete-file pathname)))

(defun rename-file-overwriting-target (source target)
  ;; RENAME-FILE would give a target that has no type the source's.
  (let ((target (merge-pathnames* target (get-pathname-defaults))))
    (rename-file source (make-pathname :type (or (pathname-type target) :unspecific)
                                       :defaults target))))

(defun concatenate-files (sources target)
  (let ((octet '(unsigned-byte 8)))
    (with-output-file (output target :element-type octet :if-exists :supersede)
      (dolist (source sources)
        (with-input-file (input source :element-type octet)
          (copy-stream-to-stream input output :element-type octet))))))

(defun copy-file (source target)
  (concatenate-files (list source) target))

(defun delete-empty-directory (directory)
  (conscribe.system::%system-call :remove-directory (ensure-directory-pathname directory) nil))

(defun delete-directory-tree (directory &key validate (if-does-not-exist :error))
  "Deletes a directory and all that is in it, if the function VALIDATE, or T, allows that."
  (flet ((refuse (control) (parameter-error control 'delete-directory-tree directory)))
    (cond ((not (and (directory-pathname-p directory) (physical-pathname-p (pathname directory))))
           (refuse "~s needs the physical pathname of a directory, not ~s."))
          ((not (invoke validate (pathname directory)))
           (refuse "~s did not delete ~s, since :VALIDATE did not allow it."))
          ((directory-exists-p directory) (conscribe.system::%system-call :remove-directory directory t))
          ((eq if-does-not-exist :error) (error "The directory ~s does not exist." directory)))))
