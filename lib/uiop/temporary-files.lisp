;;;; Temporary files.

(in-package #:uiop)

(defun default-temporary-directory ()
  (native-pathname (or (getenvp "TMPDIR") (and (os-windows-p) (getenvp "TEMP")) "/tmp") t))

(defvar *temporary-directory* (default-temporary-directory))

(defun temporary-directory ()
  (or *temporary-directory* (default-temporary-directory)))

(defun setup-temporary-directory ()
  (setf *temporary-directory* (default-temporary-directory)))

(defun open-temporary-file (stem suffix type &rest options)
  "Makes a new file whose native name is STEM, random letters, SUFFIX and TYPE."
  (loop with state = (make-random-state t)
        for name = (format nil "~a~36r~@[~a~]~@[.~a~]" stem (random (expt 36 8) state) suffix type)
          thereis (apply #'open (ensure-directories-exist (native-pathname name nil))
                         :if-exists nil :if-does-not-exist :create options)))

(defun call-with-temporary-file (function &key (want-stream-p t) (want-pathname-p t) (direction :io)
                                            keep after directory (type "tmp" typep) prefix
                                            (suffix (and typep "-tmp"))
                                            (element-type *default-stream-element-type*)
                                            (external-format *utf-8-external-format*))
  "Calls FUNCTION with the open stream and its pathname, then AFTER with the closed file's."
  (let* ((prefix (if (pathnamep prefix) (native-namestring prefix) (or prefix "tmp")))
         (directory (get-pathname-defaults
                     (ensure-directory-pathname (or directory (temporary-directory)))))
         (stem (if (eql (first-char prefix) #\/) prefix (strcat (native-namestring directory) prefix)))
         (stream (open-temporary-file stem suffix (and (stringp type) type)
                                      :direction direction :element-type element-type
                                      :external-format external-format))
         (pathname (pathname stream))
         (arguments (append (and want-stream-p (list stream))
                            (and want-pathname-p (list pathname)))))
    (unless want-stream-p (close stream))
    (unwind-protect
         (let ((results (multiple-value-list (apply #'invoke function arguments))))
           (close stream)
           (if after (invoke after pathname) (values-list results)))
      (close stream)
      (unless (invoke keep) (delete-file-if-exists pathname)))))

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
      :after ,(and (rest after)
                   `(lambda (,variable) (declare (ignorable ,variable)) ,@(rest after)))
      ,@(remove-plist-keys '(:stream :pathname :keep) options))))

(defun tmpize-pathname (pathname)
  "Makes an empty file beside this one, with a longer name, and returns its pathname."
  (let ((pathname (get-pathname-defaults pathname)))
    (call-with-temporary-file #'identity
                              :want-stream-p nil :keep t :suffix nil
                              :directory (pathname-directory-pathname pathname)
                              :prefix (strcat (pathname-name pathname) "-tmp")
                              :type (pathname-type pathname))))

(defun call-with-staging-pathname (pathname function)
  "FUNCTION writes a temporary file, which takes the place of PATHNAME if it returns."
  (let ((staging (tmpize-pathname pathname)))
    (unwind-protect
         (multiple-value-prog1 (funcall function staging)
           (rename-file-overwriting-target staging pathname))
      (delete-file-if-exists staging))))

(defmacro with-staging-pathname ((variable &optional (pathname variable)) &body body)
  `(call-with-staging-pathname ,pathname (lambda (,variable) ,@body)))
