;;;; A package that stands for COMMON-LISP, whose faults UIOP would mend in other implementations.

(defpackage #:uiop/common-lisp
  (:nicknames #:uiop/cl)
  (:use #:common-lisp))

(export (loop for symbol being the external-symbols of '#:common-lisp collect symbol)
        '#:uiop/common-lisp)
