;;;; The places where system definitions are looked for. Each is read only when a search gets to it.

(in-package #:asdf)

(defvar *central-registry* '()
  "Directories, or forms that evaluate to them, that hold .asd files.")

(defvar *source-registry* nil
  "Each system's .asd file, once a program has asked for the whole registry to be worked out.")

(defvar *places* nil
  "The configured places in order, once they have been worked out.")

(defconstant +tree-depth+ 32)

;;; The current directory may be a home or the root, which would take long to search in full.
(defconstant +project-depth+ 4)

(defstruct (place (:constructor make-place (directory &optional (depth 0) excluded)))
  "A DEPTH of :NPM stands for the packages that the project in the directory depends on. :ALL-NPM
takes in those that it has only through packages that are not Lisp."
  directory depth excluded
  (known-files :unknown))

(defun tree (directory)
  (make-place directory +tree-depth+))

(defun place-files (place)
  "Pairs of a system's name and the native name of its .asd file."
  (when (eq (place-known-files place) :unknown)
    (setf (place-known-files place)
          (let ((directory (native-namestring (place-directory place))))
            (if (keywordp (place-depth place))
                (conscribe.system::%find-npm-definitions directory (eq (place-depth place) :all-npm))
                (conscribe.system::%find-definitions directory (place-depth place)
                                                     (place-excluded place))))))
  (place-known-files place))

(defun find-definition (designator places)
  (loop with name = (primary-system-name designator)
        for place in places
        for (nil . file) = (assoc name (place-files place) :test #'string=)
        when file return (native-pathname file nil)))

(defun place-description (place)
  (format nil (case (place-depth place)
                (0 "~a")
                (:npm "the npm packages that ~a depends on")
                (t "~a and below"))
          (native-namestring (place-directory place))))

(defun quicklisp-directories (root)
  (list (subpathname root "local-projects/") (subpathname root "dists/")))

(defun project-places ()
  "The current directory, then what Qlot, ocicl and npm have installed there or further up."
  (loop with here = (get-pathname-defaults)
        for directory = here then (pathname-parent-directory-pathname directory)
        for qlot = (directory-exists-p (subpathname directory ".qlot/"))
        when qlot append (mapcar #'tree (quicklisp-directories qlot)) into places
        when (or (file-exists-p (subpathname directory "ocicl.csv"))
                 (and (eq directory here) (directory-exists-p (subpathname here "ocicl/"))))
          collect (tree (subpathname directory "ocicl/")) into places
        when (file-exists-p (subpathname directory "systems.csv"))
          collect (tree (subpathname directory "systems/")) into places
        when (file-exists-p (subpathname directory "package.json"))
          collect (make-place directory :npm) into places
        while (rest (pathname-directory directory))
        finally (return (cons (make-place here +project-depth+ '("ocicl")) places))))

(defun central-directory (entry)
  "The directory that an entry of *CENTRAL-REGISTRY* stands for."
  (if-let (directory (eval entry))
    (merge-pathnames* (ensure-directory-pathname directory))))

(defun central-places ()
  (mapcar #'make-place (remove nil (mapcar #'central-directory *central-registry*))))

(defun search-places ()
  (append (central-places) (remove :all-npm (ensure-places) :key #'place-depth)))

(defun probe-asd (name directory &key truename)
  (probe-file* (subpathname* directory name :type "asd") :truename truename))

(defun sysdef-own-search (designator)
  "Conscribe's own portability layers come first, since the originals do not know it."
  (flet ((own (folder) (native-pathname (conscribe.system::%library-path folder) t)))
    (find-definition designator
                     (list (make-place (own "systems/") 1) (make-place (own "sbcl/modules/"))))))

(defun sysdef-central-registry-search (designator)
  (find-definition designator (central-places)))

(defun sysdef-source-registry-search (designator)
  (or (and *source-registry* (values (gethash (primary-system-name designator) *source-registry*)))
      (find-definition designator (ensure-places))))
