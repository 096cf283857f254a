;;;; Pathnames, with no access to files.

(in-package #:uiop)

(defvar *nil-pathname* #p"")
(defvar *wild* :wild)
(defvar *wild-file* #p"*.*")
(defvar *wild-file-for-directory* #p"*.*")
(defvar *wild-directory* #p"*/")
(defvar *wild-inferiors* #p"**/")
(defvar *wild-path* #p"**/*.*")
(defvar *unspecific-pathname-type* nil)
(defvar *resolve-symlinks* t)

(defun nil-pathname (&optional defaults)
  (declare (ignore defaults))
  #p"")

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

(defun make-pathname-component-logical (component)
  (typecase component
    ((eql :unspecific) nil)
    (cons (mapcar #'make-pathname-component-logical component))
    (t component)))

(defun make-pathname-logical (pathname host)
  (make-pathname :host host
                 :directory (make-pathname-component-logical (pathname-directory pathname))
                 :name (make-pathname-component-logical (pathname-name pathname))
                 :type (make-pathname-component-logical (pathname-type pathname))
                 :version (make-pathname-component-logical (pathname-version pathname))))

(defun pathname-equal (first second)
  (flet ((parts (designator)
           (and designator
                (let ((pathname (pathname designator)))
                  (cons (logical-pathname-p pathname)
                        (substitute-if nil (lambda (part)
                                             (member part '(:unspecific :newest (:relative))
                                                     :test #'equal))
                                       (list (pathname-directory pathname)
                                             (pathname-name pathname)
                                             (pathname-type pathname)
                                             (pathname-version pathname))))))))
    (or (equal first second) (equal (parts first) (parts second)))))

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

(defun normalize-pathname-directory-component (directory)
  (etypecase directory
    (string (list :absolute directory))
    ((or null (cons (member :absolute :relative))) directory)
    (cons (cons :relative directory))))

(defun denormalize-pathname-directory-component (directory)
  directory)

(defun merge-pathname-directory-components (specified defaults)
  "A :BACK at the start of a relative directory takes away a step of the defaults."
  (let ((specified (normalize-pathname-directory-component specified))
        (defaults (normalize-pathname-directory-component defaults)))
    (if (and defaults (eq (first specified) :relative))
        (let ((steps (rest specified)))
          (loop while (and (eq (first steps) :back) (stringp (first (last defaults))))
                do (pop steps)
                   (setf defaults (butlast defaults)))
          (append defaults steps))
        (or specified defaults))))

(defun relativize-directory-component (directory)
  (let ((directory (normalize-pathname-directory-component directory)))
    (and directory (cons :relative (rest directory)))))

(defun relativize-pathname-directory (pathname)
  (make-pathname :directory (relativize-directory-component (pathname-directory pathname))
                 :defaults pathname))

(defun pathname-directory-pathname (pathname)
  (and pathname (make-pathname :name nil :type nil :version nil :defaults pathname)))

(defun pathname-parent-directory-pathname (pathname)
  (and pathname
       (make-pathname :directory (let ((directory (pathname-directory pathname)))
                                   (if (equal directory '(:absolute))
                                       directory
                                       (merge-pathname-directory-components '(:relative :back)
                                                                            directory)))
                      :defaults (pathname-directory-pathname pathname))))

(defun pathname-root (pathname)
  (make-pathname :directory '(:absolute) :defaults (pathname-directory-pathname pathname)))

(defun pathname-host-pathname (pathname)
  (make-pathname :directory nil :defaults (pathname-directory-pathname pathname)))

(defun directorize-pathname-host-device (pathname)
  "Physical pathnames have neither hosts nor devices: a drive is a directory already."
  (if (logical-pathname-p pathname)
      (make-pathname :directory (list* :absolute (host-namestring pathname)
                                       (rest (pathname-directory pathname)))
                     :defaults pathname)
      pathname))

(defun ensure-directory-pathname (designator &optional (on-error 'error))
  "Takes the last part of a pathname for a directory."
  (cond ((not (typep designator '(or string pathname)))
         (invoke on-error "~s does not designate a pathname." designator))
        ((wild-pathname-p designator)
         (invoke on-error "The wild pathname ~s is not a directory." designator))
        ((directory-pathname-p designator) (pathname designator))
        (t (make-pathname :directory (append (or (pathname-directory designator) '(:relative))
                                             (list (unix-file-name designator)))
                          :defaults (pathname-directory-pathname designator)))))

(defun merge-pathnames* (specified &optional (defaults *default-pathname-defaults*))
  "A relative pathname takes the host of the defaults. Either argument may be NIL."
  (cond ((not (and specified defaults)) (or specified defaults))
        ((and (logical-pathname-p defaults) (relative-pathname-p specified))
         (merge-pathnames (make-pathname-logical specified (pathname-host defaults)) defaults nil))
        (t (merge-pathnames (pathname specified) defaults nil))))

(defun subpathp (pathname base)
  "The relative pathname that leads from the directory BASE down to PATHNAME, if there is one."
  (when (and (pathnamep pathname) (absolute-pathname-p pathname)
             (pathnamep base) (absolute-pathname-p base) (directory-pathname-p base))
    (let ((directory (pathname-directory pathname))
          (prefix (pathname-directory base)))
      (when (member (mismatch prefix directory :test #'equal) (list nil (length prefix)))
        (let ((below (nthcdr (length prefix) directory)))
          (make-pathname :directory (and below (cons :relative below)) :defaults pathname))))))

(defun enough-pathname (pathname base)
  (and pathname
       (or (and base (subpathp (pathname pathname) (pathname base))) (pathname pathname))))

(defun call-with-enough-pathname (pathname defaults function)
  (let ((*default-pathname-defaults* (or defaults *default-pathname-defaults*)))
    (funcall function (enough-pathname pathname defaults))))

(defmacro with-enough-pathname ((variable &key (pathname variable)
                                            (defaults '*default-pathname-defaults*))
                                &body body)
  `(call-with-enough-pathname ,pathname ,defaults (lambda (,variable) ,@body)))

(defun ensure-absolute-pathname (path &optional defaults (on-error 'error))
  (or (absolute-pathname-p path)
      (let ((base (if (typep defaults '(or string pathname)) (pathname defaults) (invoke defaults))))
        (or (and (typep path '(or string pathname)) (absolute-pathname-p (merge-pathnames* path base)))
            (invoke on-error "Cannot make ~s absolute with the defaults ~s." path base)))))

(defun wilden (path)
  (merge-pathnames* *wild-path* path))

(defun translate-pathname* (path absolute-source destination &optional root source)
  "DESTINATION is a pattern, a function of the path and the source, or T for no change."
  (declare (ignore source))
  (cond ((functionp destination) (funcall destination path absolute-source))
        ((eq destination t) path)
        ((not (pathnamep destination)) (error "~s is not a destination." destination))
        ((absolute-pathname-p destination) (translate-pathname path absolute-source destination))
        (t (translate-pathname path absolute-source (merge-pathnames* destination root)))))

(defun add-pathname-suffix (pathname suffix &rest components)
  (apply #'make-pathname :name (strcat (pathname-name pathname) suffix) :defaults pathname
                         components))

(defun lispize-pathname (pathname)
  (make-pathname :type "lisp" :defaults pathname))

(defun directory-separator-for-host (&optional pathname)
  (if (logical-pathname-p pathname) #\; #\/))
