;;;; Small tools for control, lists and timestamps.

(in-package #:uiop)

(defmacro with-upgradability ((&optional) &body body)
  "Evaluates the forms when they are compiled too, and lets their functions be redefined."
  `(eval-when (:compile-toplevel :load-toplevel :execute)
     ,@(loop for form in body
             collect (case (and (consp form) (first form))
                       (defun `(defun* ,@(rest form)))
                       (defgeneric `(defgeneric* ,@(rest form)))
                       (t form)))))

(defun redefinable-definition (operator specification rest)
  (let ((name (if (typep specification '(cons (not (eql setf))))
                  (first specification)
                  specification)))
    `(progn (declaim (notinline ,name))
            (,operator ,name ,@rest))))

(defmacro defun* (name &body rest)
  (redefinable-definition 'defun name rest))

(defmacro defgeneric* (name &body rest)
  (redefinable-definition 'defgeneric name rest))

(defmacro loop* (&rest clauses)
  `(loop ,@clauses))

(defmacro compatfmt (control)
  control)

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

(defun boolean-to-feature-expression (value)
  (if value '(:and) '(:or)))

(defun symbol-test-to-feature-expression (name package)
  (boolean-to-feature-expression (find-symbol* name package nil)))

;;; A timestamp is a real, or T for before all time, or NIL for after it.

(defun timestamp< (first second)
  (cond ((or (null first) (eq second t)) nil)
        ((or (eq first t) (null second)) t)
        (t (< first second))))

(defun timestamp<= (first second)
  (not (timestamp< second first)))

(defun timestamps< (timestamps)
  (every #'timestamp< timestamps (rest timestamps)))

(defun timestamp*< (&rest timestamps)
  (timestamps< timestamps))

(defun earlier-timestamp (first second)
  (if (timestamp< first second) first second))

(defun later-timestamp (first second)
  (if (timestamp< first second) second first))

(defun timestamps-earliest (timestamps)
  (reduce #'earlier-timestamp timestamps :initial-value nil))

(defun timestamps-latest (timestamps)
  (reduce #'later-timestamp timestamps :initial-value t))

(defun earliest-timestamp (&rest timestamps)
  (timestamps-earliest timestamps))

(defun latest-timestamp (&rest timestamps)
  (timestamps-latest timestamps))

(define-modify-macro latest-timestamp-f (&rest timestamps) latest-timestamp)

(defvar *uiop-debug-utility* '(subpathname (uiop-directory) "debug.lisp")
  "A form whose value is the file that UIOP-DEBUG loads.")

(defun load-uiop-debug-utility (&key package utility-file)
  (let ((*package* (if package (find-package* package) *package*)))
    (load (or utility-file (eval *uiop-debug-utility*)))))

(defmacro uiop-debug (&rest options)
  `(eval-when (:compile-toplevel :load-toplevel :execute)
     (load-uiop-debug-utility ,@options)))
