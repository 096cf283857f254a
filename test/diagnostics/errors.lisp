;;; One bad form doesn't hide the rest.
(defmacro failing (x) (error "~s is no good here." x))
(defmacro outer (x) `(inner ,x))
(defmacro inner (x) `(let ((,x 1 2)) ,x))

(defun first-fault (items)
  (let ((a 1 2)) a)
  (if items)
  (return-from nowhere items))

(defun through-macros ()
  (list (failing 3) (outer y)))

(print nowhere:thing)
(defun)
(eval-when (:compile-toplevel) (parse-integer "twelve"))
(print 1))
(defun last-fault () (+ 1 "two"))
(print "unclosed
