;;;; The many ways to designate a function or a class.

(in-package #:uiop)

(defun read-function (string package)
  (let ((*package* (find-package* package)))
    (eval `(function ,(read-from-string string)))))

;;; Reading a function needs the whole compiler. Only ENSURE-FUNCTION mentions the second variable, so
;;; the first stays NIL in a program that is linked without it.
(defvar *reader-if-linked* nil)
(defvar *function-reader* (setf *reader-if-linked* #'read-function))

(defun designated-function (designator &optional (package :common-lisp))
  "ENSURE-FUNCTION for UIOP's own use, which does not by itself bring the compiler into a program."
  (etypecase designator
    (function designator)
    ((or boolean keyword character number pathname) (constantly designator))
    (hash-table (lambda (key) (gethash key designator)))
    (symbol (coerce designator 'function))
    (cons (if (and (symbolp (first designator)) (string= (first designator) "LAMBDA"))
              (coerce designator 'function)
              (lambda (&rest arguments)
                (apply (first designator) (append (rest designator) arguments)))))
    (string (if *reader-if-linked*
                (funcall *reader-if-linked* designator package)
                (error "This program cannot read ~s. Pass it through UIOP:ENSURE-FUNCTION."
                       designator)))))

(defun invoke (designator &rest arguments)
  (apply (designated-function designator) arguments))

(defun ensure-function (designator &key (package :common-lisp))
  "A function from a function, a name, a constant, a lambda expression, a partial call or a string."
  (if (stringp designator)
      (funcall *function-reader* designator package)
      (designated-function designator)))

(defun call-function (designator &rest arguments)
  (apply (ensure-function designator) arguments))

(defun call-functions (designators)
  (map nil #'call-function designators))

(defun register-hook-function (variable hook &optional call-now-p)
  (pushnew hook (symbol-value variable) :test #'equal)
  (when call-now-p (invoke hook)))

(defun ensure-gethash (key table default)
  (multiple-value-bind (value foundp) (gethash key table)
    (values (if foundp value (setf (gethash key table) (invoke default))) foundp)))

(defun access-at (object path)
  "Follows a path of indices, property list keys and functions."
  (dolist (step (ensure-list path) object)
    (setf object (typecase step
                   (null object)
                   (integer (elt object step))
                   (keyword (getf object step))
                   (t (invoke step object))))))

(defun access-at-count (path)
  "How many elements of a sequence the path can need, if that is limited."
  (let ((index (first (ensure-list path))))
    (and (integerp index) (1+ index))))

(defun coerce-class (designator &key (package :common-lisp) (super t) (error 'error))
  "The class that a symbol, keyword or string names, if it is a subclass of SUPER."
  (flet ((suitable (name)
           (let ((class (if (symbolp name) (find-class name nil) name)))
             (and (typep class 'class) (subtypep class super) class))))
    (or (typecase designator
          (keyword (or (suitable (find-symbol* designator package nil))
                       (suitable (find-symbol* designator *package* nil))))
          (string (suitable (let ((*package* (find-package* package))
                                  (*read-eval* nil))
                              (read-from-string designator))))
          (t (suitable designator)))
        (and designator
             (invoke error "~s does not name a subclass of ~s." designator super)))))
