(defun write-source (name text)
  (with-open-file (out name :direction :output :if-exists :supersede)
    (write-string text out))
  name)

(defun compile-quietly (&rest arguments)
  (let ((*error-output* (make-broadcast-stream))
        (*standard-output* (make-broadcast-stream)))
    (apply #'compile-file arguments)))

(defvar *seen*)

;;; load

(check (load (write-source "where.lisp" "(setf *seen* (pathname-name *load-truename*))")) t)
(check *seen* "where")
(check (progn (setf *seen* nil) (load "where") *seen*) "where")
(check (load "absent.lisp" :if-does-not-exist nil) nil)
(check-error (load "absent.lisp") file-error)
(check-error (load (write-source "open.lisp" "(list 1")) error)

(check (progn (load (write-source "package.lisp" "(in-package :keyword)"))
              (package-name *package*))
       "COMMON-LISP-USER")
(check (with-input-from-string (in "(setf *seen* 7)") (load in) *seen*) 7)
(check (with-open-file (in "where.lisp") (load in) *seen*) "where")
(check (char (with-output-to-string (*standard-output*) (load "where.lisp" :verbose t)) 0) #\;)

;;; compile-file

(write-source "later.lisp" "(defun later () '#.(pathname-name *compile-file-pathname*))")
(check (multiple-value-bind (file warned failed) (compile-quietly "later.lisp")
         (list (equal file (truename (compile-file-pathname "later.lisp"))) warned failed))
       (t nil nil))
(check-error (funcall 'later) undefined-function)
(check (progn (load (compile-file-pathname "later.lisp")) (funcall 'later)) "later")
(check (file-namestring (compile-quietly "later" :output-file "other.out")) "other.out")
(check (with-open-file (in "other.out" :element-type '(unsigned-byte 8))
         (fmakunbound 'later)
         (load in)
         (funcall 'later))
       "later")

(defun outcome-of-compiling (text)
  (rest (multiple-value-list (compile-quietly (write-source "outcome.lisp" text)))))

(check (outcome-of-compiling "(defmacro noisy () (warn \"!\")) (noisy)") (t t))
(check (outcome-of-compiling "(defmacro fussy () (warn 'style-warning)) (fussy)") (t nil))
(check (compile-quietly "open.lisp") nil t t)
(check *compile-file-pathname* nil)
(check (with-compilation-unit (:override t) 1 (values 2 3)) 2 3)

;;; Modules

(write-source "module.lisp" "(incf *seen*) (provide \"COUNTED\")")
(check (let ((*modules* '()))
         (setf *seen* 0)
         (require :counted "module.lisp")
         (require "COUNTED" '("module.lisp"))
         (provide 'counted)
         (values *seen* *modules*))
       1 ("COUNTED"))
(check-error (require "no-such-module") error)
