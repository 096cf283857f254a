(in-package #:cl-fad)

(defun tame-pathname (designator)
  (when (wild-pathname-p designator)
    (error "~s is a wild pathname." designator))
  (pathname designator))

(defun directory-pathname-p (designator)
  (and (member (pathname-name designator) '(nil :unspecific))
       (member (pathname-type designator) '(nil :unspecific))
       designator))

(defun pathname-as-directory (designator)
  (uiop:ensure-directory-pathname (tame-pathname designator)))

(defun pathname-as-file (designator)
  (let* ((pathname (tame-pathname designator))
         (directory (pathname-directory pathname)))
    (if (directory-pathname-p pathname)
        (let ((file (pathname (first (last directory)))))
          (make-pathname :directory (butlast directory) :name (pathname-name file)
                         :type (pathname-type file) :defaults pathname))
        pathname)))

(defun canonical-pathname (designator)
  "The pathname without the parts of its directory that cancel out."
  (let ((parts '()))
    (dolist (part (pathname-directory designator))
      (cond ((equal part "."))
            ((and (eq part :back) (stringp (first parts))) (pop parts))
            (t (push part parts))))
    (make-pathname :directory (reverse parts) :defaults (pathname designator))))

(defun pathname-directory-pathname (designator)
  (make-pathname :name nil :type nil :defaults (pathname designator)))

(defun pathname-parent-directory (designator)
  (let ((directory (or (pathname-directory designator) '(:relative))))
    (canonical-pathname (make-pathname :directory (append directory '(:back))
                                       :defaults (pathname-directory-pathname designator)))))

(defun pathname-absolute-p (designator)
  (eq (first (pathname-directory designator)) :absolute))

(defun pathname-relative-p (designator)
  (not (pathname-absolute-p designator)))

(defun pathname-root-p (designator)
  (and (directory-pathname-p designator)
       (equal (pathname-directory (canonical-pathname designator)) '(:absolute))))

(defun pathname-equal (first second)
  (equal (pathname first) (pathname second)))

(defun merge-pathnames-as-directory (&rest designators)
  (let ((directory '()))
    (dolist (designator designators (make-pathname :directory directory))
      (let ((next (pathname-directory designator)))
        (setf directory (if (or (null directory) (pathname-absolute-p designator))
                            next
                            (append directory (rest next))))))))

(defun merge-pathnames-as-file (&rest designators)
  (make-pathname :directory (pathname-directory (apply #'merge-pathnames-as-directory designators))
                 :defaults (pathname (or (first (last designators)) ""))))

(defun path:dirname (designator) (pathname-directory-pathname designator))
(defun path:basename (designator) (pathname (file-namestring designator)))
(defun path:catdir (&rest designators) (apply #'merge-pathnames-as-directory designators))
(defun path:catfile (&rest designators) (apply #'merge-pathnames-as-file designators))
(defun path:= (first second) (pathname-equal first second))
(defun path:absolute-p (designator) (pathname-absolute-p designator))
(defun path:relative-p (designator) (pathname-relative-p designator))
(defun path:root-p (designator) (pathname-root-p designator))
