;;;; SB-INTROSPECT: lambda lists, and where things are defined and used.

(defpackage #:sb-introspect
  (:use #:common-lisp)
  (:export #:definition-source #:definition-source-character-offset
           #:definition-source-file-write-date #:definition-source-form-number
           #:definition-source-form-path #:definition-source-pathname #:definition-source-plist
           #:find-definition-source #:find-definition-sources-by-name
           #:find-function-callers #:function-arglist #:function-lambda-list #:function-type
           #:valid-function-name-p #:who-calls #:who-specializes-directly
           #:who-specializes-generally))

(in-package #:sb-impl)

(defun sb-introspect:valid-function-name-p (name)
  (typep name '(or symbol (cons (eql setf) (cons symbol null)))))

(defun built-in-lambda-list (required optional restp &rest keywords)
  "The parameters of a built-in function have no names, so they are numbered."
  (flet ((numbered (start count)
           (loop for number from start
                 repeat count
                 collect (make-symbol (format nil "ARG~d" number)))))
    (append (numbered 0 required)
            (and (plusp optional) (cons '&optional (numbered required optional)))
            (and restp (list '&rest (make-symbol "MORE")))
            (and keywords (cons '&key (mapcar #'copy-symbol keywords))))))

(defun sb-introspect:function-lambda-list (function)
  "The second value is true if it is not known."
  (multiple-value-bind (lambda-list unknownp) (ext:function-lambda-list function)
    (let* ((name (if (functionp function) (%fun-name function) function))
           (parameters (and unknownp name (sys::%built-in-parameters name))))
      (if parameters
          (values (apply #'built-in-lambda-list parameters) nil)
          (values lambda-list unknownp)))))

(defun sb-introspect:function-arglist (function)
  (sb-introspect:function-lambda-list function))

(defun parameter-types (lambda-list)
  (loop with keysp = nil
        for parameter in lambda-list
        for name = (if (consp parameter) (first parameter) parameter)
        until (eq parameter '&aux)
        collect (cond ((member parameter lambda-list-keywords)
                       (when (eq parameter '&key) (setf keysp t))
                       parameter)
                      ((not keysp) t)
                      ((consp name) (list (first name) t))
                      (t (list (intern (symbol-name name) '#:keyword) t)))))

(defun sb-introspect:function-type (function)
  "What has been proclaimed, or else what the lambda list shows."
  (let ((name (if (functionp function) (%fun-name function) function)))
    (or (and name (cdr (assoc 'ftype (nth-value 2 (ext:function-information name)))))
        (multiple-value-bind (lambda-list unknownp) (sb-introspect:function-lambda-list function)
          `(function ,(if unknownp '* (parameter-types lambda-list)) *)))))

(defstruct (sb-introspect:definition-source (:conc-name source-) (:copier nil))
  file line column)

(defun sb-introspect:definition-source-pathname (source)
  (and (source-file source) (merge-pathnames (native-pathname (source-file source)))))

(defun sb-introspect:definition-source-file-write-date (source)
  (let ((file (sb-introspect:definition-source-pathname source)))
    (and file (probe-file file) (file-write-date file))))

(defun sb-introspect:definition-source-character-offset (source)
  (when (sb-introspect:definition-source-file-write-date source)
    (with-open-file (stream (sb-introspect:definition-source-pathname source))
      (+ (loop repeat (1- (source-line source)) sum (1+ (length (read-line stream nil ""))))
         (1- (source-column source))))))

;;; SBCL may not know these either.
(defun sb-introspect:definition-source-form-path (source) (check-type source structure-object))
(defun sb-introspect:definition-source-form-number (source) (check-type source structure-object))
(defun sb-introspect:definition-source-plist (source) (check-type source structure-object))

(defun sources-of (name kinds)
  (loop for (kind file line column) in (ext:definition-sources name)
        when (member kind kinds)
          collect (make-definition-source :file file :line line :column column)))

(defun sb-introspect:find-definition-sources-by-name (name type)
  (sources-of name (list type)))

(defun sb-introspect:find-definition-source (object)
  (or (first (typecase object
               (generic-function
                (sources-of (sb-mop:generic-function-name object) '(:generic-function)))
               (function (sources-of (%fun-name object) '(:function :macro)))
               (class (sources-of (class-name object) '(:class :structure :condition)))
               (method (sources-of (sb-mop:generic-function-name
                                    (sb-mop:method-generic-function object))
                                   '(:method)))))
      (make-definition-source)))

(defun sb-introspect:who-calls (name)
  (loop for caller in (ext:who-calls name)
        collect (cons caller (or (first (sources-of caller '(:function :macro :method)))
                                 (make-definition-source)))))

(defun sb-introspect:find-function-callers (function)
  (loop for caller in (ext:who-calls (if (functionp function) (%fun-name function) function))
        when (fboundp caller) collect (fdefinition caller)))

(defun methods-on (classes)
  (loop for method in (remove-duplicates (loop for class in classes
                                               append (sb-mop:specializer-direct-methods class)))
        collect (cons (list 'method
                            (sb-mop:generic-function-name (sb-mop:method-generic-function method)))
                      (sb-introspect:find-definition-source method))))

(defun designated-class (designator)
  (if (symbolp designator) (find-class designator) designator))

(defun sb-introspect:who-specializes-directly (class)
  (methods-on (list (designated-class class))))

(defun sb-introspect:who-specializes-generally (class)
  (labels ((family (class)
             (cons class (mapcan #'family (sb-mop:class-direct-subclasses class)))))
    (methods-on (family (designated-class class)))))

;;; From here on, what is compiled carries its lambda lists and places.
(setf sys::%keeps-definitions t)

(provide "sb-introspect")
(provide "SB-INTROSPECT")
