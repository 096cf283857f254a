;;;; What the programs here share. Each prints the same under the real ASDF as under ours.

(require :asdf)

(defvar *root* (namestring (uiop:getcwd)))

(defun plain (object)
  "The object with nothing in it that depends on the implementation or on the folder."
  (typecase object
    (cons (cons (plain (car object)) (plain (cdr object))))
    (pathname (list :pathname
                    (let ((directory (pathname-directory object))
                          (root (pathname-directory *root*)))
                      (if (eql (search root directory :test #'equal) 0)
                          (cons :here (nthcdr (length root) directory))
                          directory))
                    (pathname-name object)
                    (and (not (eq (pathname-type object) :unspecific)) (pathname-type object))))
    (string (uiop:frob-substrings (coerce object '(simple-array character (*))) (list *root*) "./"))
    (character (list :character (char-code object)))
    (package (list :package (package-name object)))
    (symbol (if (keywordp object) object (intern (symbol-name object) '#:cl-user)))
    (vector (map 'vector #'plain object))
    (function :function)
    (class (list :class (plain (class-name object))))
    (asdf:component (cons (plain (type-of object)) (asdf:component-find-path object)))
    ((or standard-object condition) (plain (type-of object)))
    (t object)))

(defun show-form (form thunk valuesp)
  (let ((results (handler-case (multiple-value-list (funcall thunk))
                   ((or error uiop:invalid-configuration) () '(:error))))
        (*print-pretty* nil)
        (*package* (find-package '#:cl-user)))
    (format t "~&~a~%  =>~{ ~s~}~%"
            (let ((*print-level* 4) (*print-length* 8)) (princ-to-string (plain-code form)))
            (plain (if valuesp results (list (first results)))))))

(defun plain-code (form)
  (typecase form
    (cons (cons (plain-code (car form)) (plain-code (cdr form))))
    ((or symbol string number pathname) form)
    (t '_)))

(defmacro show (&body forms)
  "Prints each form with its first value."
  `(progn ,@(loop for form in forms collect `(show-form ',form (lambda () ,form) nil))))

(defmacro show-values (&body forms)
  `(progn ,@(loop for form in forms collect `(show-form ',form (lambda () ,form) t))))

(defmacro show-each ((variable &rest inputs) &body forms)
  `(dolist (,variable (list ,@inputs))
     (format t "~&With ~s:~%" (let ((*print-pretty* nil)) (prin1-to-string (plain ,variable))))
     (show ,@forms)))

(defmacro signalled (type &body body)
  "Whether the body signals a condition of the type."
  `(handler-case (progn ,@body nil) (,type () t)))

(defun write-file (name &rest lines)
  (with-open-file (out (ensure-directories-exist (merge-pathnames name *root*))
                       :direction :output :if-exists :supersede :external-format :utf-8)
    (format out "~{~a~%~}" lines)
    (pathname out)))
