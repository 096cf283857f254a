;;;; Signalling, matching and muffling conditions.

(in-package #:uiop)

(define-condition simple-style-warning (style-warning simple-condition) ())

(defun style-warn (datum &rest arguments)
  (if (stringp datum)
      (warn 'simple-style-warning :format-control datum :format-arguments arguments)
      (apply #'warn datum arguments)))

(define-condition not-implemented-error (error)
  ((functionality :initarg :functionality :reader unimplemented-functionality)
   (format-control :initarg :format-control :initform nil :reader unimplemented-control)
   (format-arguments :initarg :format-arguments :initform '() :reader unimplemented-arguments))
  (:report (lambda (condition stream)
             (format stream "~s is not implemented in Conscribe.~@[ ~?~]"
                     (unimplemented-functionality condition)
                     (unimplemented-control condition) (unimplemented-arguments condition)))))

(defun not-implemented-error (functionality &optional control &rest arguments)
  (error 'not-implemented-error :functionality functionality
                                :format-control control :format-arguments arguments))

(define-condition parameter-error (error)
  ((functionality :initarg :functionality :reader refusing-functionality)
   (format-control :initarg :format-control :reader refusal-control)
   (format-arguments :initarg :format-arguments :initform '() :reader refusal-arguments))
  (:report (lambda (condition stream)
             (apply #'format stream (refusal-control condition) (refusing-functionality condition)
                    (refusal-arguments condition)))))

(defun parameter-error (control functionality &rest arguments)
  (error 'parameter-error :functionality functionality
                          :format-control control :format-arguments arguments))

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
  (handler-bind ((condition (lambda (condition)
                              (when (and (match-any-condition-p condition patterns)
                                         (find-restart 'muffle-warning condition))
                                (muffle-warning condition)))))
    (funcall thunk)))

(defmacro with-muffled-conditions ((patterns) &body body)
  `(call-with-muffled-conditions (lambda () ,@body) ,patterns))
