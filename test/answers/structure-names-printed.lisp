;; A structure's name is escaped only when other symbols are.
(defstruct |odd name| |x|)
(dolist (*print-pretty* '(nil t))
  (format t "~a ~:*~s~%" (|MAKE-odd name| :|x| "text")))
