;; First file of earlier-file-macros.lisp.
(defvar *units* nil)
(defun add-unit (name) (push name *units*))
(dolist (name '(:metre :second)) (add-unit name))
(defmacro units () `',*units*)
