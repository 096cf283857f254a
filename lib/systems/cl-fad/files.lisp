(in-package #:cl-fad)

(defun file-exists-p (designator)
  (probe-file designator))

(defun directory-exists-p (designator)
  (let ((found (probe-file designator)))
    (and found (directory-pathname-p found))))

(defun list-directory (designator &key (follow-symlinks t))
  (directory (make-pathname :name :wild :type :wild :defaults (pathname-as-directory designator))
             :resolve-symlinks follow-symlinks))

(defun walk-directory (root function &key directories (if-does-not-exist :error)
                                          (test (constantly t)) (follow-symlinks t))
  "Calls FUNCTION on each file that passes TEST. DIRECTORIES says whether directories count too:
before their contents if it is :BREADTH-FIRST, when TEST also prunes them, and otherwise after."
  (labels ((visit (pathname)
             (when (funcall test pathname)
               (funcall function pathname)
               t))
           (walk (pathname)
             (cond ((not (directory-pathname-p pathname)) (visit pathname))
                   ((or (not (eq directories :breadth-first)) (visit pathname))
                    (mapc #'walk (list-directory pathname :follow-symlinks follow-symlinks))
                    (when (member directories '(t :depth-first))
                      (visit pathname))))))
    (if (directory-exists-p root)
        (walk (pathname-as-directory root))
        (ecase if-does-not-exist
          (:error (error "The directory ~s does not exist." root))
          (:ignore)))
    (values)))

(defun copy-stream (from to &optional (check-types t))
  (when (and check-types (not (subtypep (stream-element-type to) (stream-element-type from))))
    (error "The streams ~s and ~s have different element types." from to))
  (uiop:copy-stream-to-stream from to :element-type (stream-element-type from))
  (values))

(defun copy-file (from to &key overwrite)
  (with-open-file (in from :element-type '(unsigned-byte 8))
    (with-open-file (out to :element-type '(unsigned-byte 8) :direction :output
                            :if-exists (if overwrite :supersede :error))
      (copy-stream in out))))

(defun delete-directory-and-files (designator &key (if-does-not-exist :error))
  (uiop:delete-directory-tree (merge-pathnames (pathname-as-directory designator) (uiop:getcwd))
                              :validate t :if-does-not-exist if-does-not-exist)
  (values))

(defun path:-e (designator) (file-exists-p designator))
(defun path:-d (designator) (directory-exists-p designator))
(defun path:rm-r (designator &rest options) (apply #'delete-directory-and-files designator options))
