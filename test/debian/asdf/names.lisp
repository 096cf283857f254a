;;;; Prints each external symbol of ASDF's and UIOP's packages, once for each thing that it names.

(dolist (package (list-all-packages))
  (dolist (name (uiop:package-names package))
    (when (or (search "ASDF" name) (search "UIOP" name))
      (format t "~a~%" name)
      (do-external-symbols (symbol package)
        (unless (uiop:standard-common-lisp-symbol-p symbol)
          (loop for (kind presentp) on (list :symbol t :function (fboundp symbol)
                                             :macro (macro-function symbol) :variable (boundp symbol)
                                             :class (find-class symbol nil))
                  by #'cddr
                when presentp do (format t "~a ~a ~a~%" name (symbol-name symbol) kind)))))))
