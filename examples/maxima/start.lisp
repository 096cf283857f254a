;;;; What Maxima expects of the script that builds and starts it.

(in-package #:cl-user)

(export (defvar *maxima-build-time* (multiple-value-list (get-decoded-time))))

(defun start-maxima ()
  ;; The packages in share/ are read as they are needed, and have to take their SBCL case too.
  (setf *features* (union '(:sbcl :sb-unicode :sb-package-locks :unix) *features*))
  (run))
