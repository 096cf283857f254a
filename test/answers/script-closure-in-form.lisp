;; A form that has a closure in it is not thought to run again when a later one calls a function.
(defvar *level* 0)
(ignore-errors (setq *level* 1))
(funcall (lambda () (incf *level*)))
(print (funcall (first (list #'list)) *level* (read-line *standard-input* nil :end)))
(defmacro level () *level*)
(print (level))
