;;; Compiled once by the build, so that the image's code cache covers what most programs need.

(defvar *total* 0)

(defstruct point (x 0 :type fixnum))

(defmacro twice (&body body)
  `(progn ,@body ,@body))

(defun summarize (points &key (scale 1.5))
  (let ((seen '()))
    (dolist (point points)
      (twice (incf *total* (point-x point)))
      (when (> *total* 1) (push point seen)))
    (loop for index from 0 below (length seen)
          collect (* index scale))))

(handler-case (format t "~a~%" (summarize (list (make-point))))
  (error () (write-line "failed")))
