;; A form that asks whether a name is defined gets the answer of its own place in the file.
(defvar *had* '())
(push (and (fboundp 'helper) t) *had*)
(push (and (find-class 'shape nil) t) *had*)
(defun helper () 1)
(defclass shape () ())
(defmacro use-both () (and (make-instance 'shape) (helper)))
(defmacro had () `',*had*)
(print (list (use-both) (had)))
