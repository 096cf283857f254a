;;;; Small tools for control, lists, functions and conditions.

(in-package #:uiop)

(defmacro with-upgradability ((&optional) &body body)
  `(eval-when (:compile-toplevel :load-toplevel :execute) ,@body))

(defmacro nest (&rest forms)
  "Makes each form the last argument of the one before it."
  (reduce (lambda (outer inner) `(,@outer ,inner)) forms :from-end t))

(defmacro if-let (bindings &body (then &optional else))
  (let ((bindings (if (symbolp (first bindings)) (and bindings (list bindings)) bindings)))
    `(let ,bindings
       (if (and ,@(mapcar #'first bindings)) ,then ,else))))

(define-modify-macro appendf (&rest lists) append)

(defmacro while-collecting ((&rest collectors) &body body)
  "Binds each name to a function that collects its argument, and returns the lists."
  (let ((lists (mapcar (lambda (name) (gensym (symbol-name name))) collectors)))
    `(let ,lists
       (flet ,(loop for name in collectors
                    for list in lists
                    collect `(,name (item) (push item ,list) (values)))
         ,@body
         (values ,@(mapcar (lambda (list) `(reverse ,list)) lists))))))

(defun parse-body (body &key documentation whole)
  "Returns a body's forms, declarations and documentation string."
  (let (declarations string)
    (loop for form = (first body)
          do (cond ((and documentation (stringp form) (rest body))
                    (when string (error "Too many documentation strings in ~s." (or whole body)))
                    (setf string (pop body)))
                   ((and (consp form) (eq (first form) 'declare)) (push (pop body) declarations))
                   (t (return (values body (nreverse declarations) string)))))))

(defun ensure-list (object)
  (if (listp object) object (list object)))

(defun emptyp (object)
  (or (null object) (and (vectorp object) (zerop (length object)))))

(defun length=n-p (list n)
  (loop repeat n do (if (consp list) (pop list) (return nil)) finally (return (null list))))

(defun remove-plist-keys (keys plist)
  (loop for (key value) on plist by #'cddr unless (member key keys) append (list key value)))

(defun remove-plist-key (key plist)
  (remove-plist-keys (list key) plist))

(defun list-to-hash-set (list)
  (let ((set (make-hash-table :test 'equal)))
    (dolist (item list set) (setf (gethash item set) t))))

(defun ensure-function (designator &key (package :common-lisp))
  "A function from a function, a name, a constant, a lambda expression, a partial call or a string."
  (etypecase designator
    (function designator)
    ((or boolean keyword character number pathname) (constantly designator))
    (hash-table (lambda (key) (gethash key designator)))
    (symbol (fdefinition designator))
    ((cons (eql lambda)) (eval designator))
    (cons (lambda (&rest arguments)
            (apply (first designator) (append (rest designator) arguments))))
    (string (let ((*package* (find-package package)))
              (eval `(function ,(read-from-string designator)))))))

(defun call-function (designator &rest arguments)
  (apply (ensure-function designator) arguments))

(defun call-functions (designators)
  (map nil #'call-function designators))

(defun register-hook-function (variable hook &optional call-now-p)
  (pushnew hook (symbol-value variable) :test #'equal)
  (when call-now-p (call-function hook)))

(defun ensure-gethash (key table default)
  (multiple-value-bind (value foundp) (gethash key table)
    (values (if foundp value (setf (gethash key table) (call-function default))) foundp)))

(defun access-at (object path)
  "Follows a path of indices, property list keys and functions."
  (dolist (step (ensure-list path) object)
    (setf object (etypecase step
                   (null object)
                   (integer (elt object step))
                   (keyword (getf object step))
                   ((or function symbol) (funcall step object))))))

(defun coerce-class (designator &key (package :common-lisp) (super t) (error 'error))
  "The class that a symbol, keyword or string names, if it is a subclass of SUPER."
  (let* ((name (if (typep designator '(or keyword string))
                   (find-symbol* (string-upcase designator) package nil)
                   designator))
         (class (if (symbolp name) (find-class name nil) name)))
    (cond ((and class (subtypep class super)) class)
          (error (funcall error "~s does not name a subclass of ~s." designator super)))))

(define-condition simple-style-warning (style-warning simple-condition) ())

(defun style-warn (datum &rest arguments)
  (if (stringp datum)
      (warn 'simple-style-warning :format-control datum :format-arguments arguments)
      (apply #'warn datum arguments)))

(defun not-implemented-error (functionality &optional control &rest arguments)
  (error "~s is not implemented~@[: ~?~]" functionality control arguments))

(defun parameter-error (control functionality &rest arguments)
  (apply #'error control functionality arguments))

(defun match-condition-p (pattern condition)
  (etypecase pattern
    (symbol (typep condition pattern))
    (function (funcall pattern condition))
    (string (and (typep condition 'simple-condition)
                 (equal (simple-condition-format-control condition) pattern)))
    (simple-vector (let ((type (find-symbol* (svref pattern 0) (svref pattern 1) nil)))
                     (and type (typep condition type))))))

(defun match-any-condition-p (condition patterns)
  (some (lambda (pattern) (match-condition-p pattern condition)) patterns))

(defun call-with-muffled-conditions (thunk patterns)
  (handler-bind ((warning (lambda (condition)
                            (when (match-any-condition-p condition patterns)
                              (muffle-warning condition)))))
    (funcall thunk)))

(defmacro with-muffled-conditions ((patterns) &body body)
  `(call-with-muffled-conditions (lambda () ,@body) ,patterns))

(defvar *uninteresting-conditions* '())
(defvar *uninteresting-compiler-conditions* '())
(defvar *uninteresting-loader-conditions* '())

(defmacro with-muffled-compiler-conditions ((&optional) &body body)
  `(with-muffled-conditions ((append *uninteresting-conditions*
                                     *uninteresting-compiler-conditions*))
     ,@body))

(defmacro with-muffled-loader-conditions ((&optional) &body body)
  `(with-muffled-conditions ((append *uninteresting-conditions* *uninteresting-loader-conditions*))
     ,@body))

;;; System definitions set these. They have no effect: only an error stops a build.
(defvar *compile-file-failure-behaviour* :warn)
(defvar *compile-file-warnings-behaviour* :warn)

(define-condition compile-file-error (simple-error) ())

(defun compile-file-type (&key &allow-other-keys)
  "fasl")
