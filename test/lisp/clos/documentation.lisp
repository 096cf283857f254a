;;; Documentation strings and descriptions.

(defun documented () "A function." nil)
(defvar *documented* 1 "A variable.")
(defclass documented () ((part :initform :whole)) (:documentation "A class."))
(defgeneric explained (x) (:documentation "A generic function."))
(defvar *method* (defmethod explained (x) "A method." x))

(check (list (documentation 'documented 'function) (documentation #'documented t)) ("A function." "A function."))
(check (documentation '*documented* 'variable) "A variable.")
(check (list (documentation 'documented 'type) (documentation (find-class 'documented) t)) ("A class." "A class."))
(check (list (documentation 'explained 'function) (documentation *method* t)) ("A generic function." "A method."))
(check (progn (setf (documentation #'documented 'function) "Changed.") (documentation 'documented 'function)) "Changed.")
(check (documentation 'undocumented 'variable) nil)

(defun described-with-p (object text)
  (and (search text (with-output-to-string (stream) (describe object stream))) t))
(check (described-with-p (make-instance 'documented) ":WHOLE") t)
(check (described-with-p '*documented* "A variable.") t)
(defmethod describe-object ((object documented) stream) (write-string "My own words." stream))
(check (described-with-p (make-instance 'documented) "My own words.") t)

(defmacro documented-macro () "A macro." nil)
(check (documentation (macro-function 'documented-macro) t) "A macro.")
