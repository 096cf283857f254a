;;; A redefinition that the compiler cannot see by name still reaches the callers.

(defun replaced-by-text () :old)
(defun calls-replaced-by-text () (list (replaced-by-text)))
(handler-bind ((warning #'muffle-warning))
  (eval (read-from-string "(defun replaced-by-text () :new)")))
(check (calls-replaced-by-text) (:new))
