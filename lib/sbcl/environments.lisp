;;;; Lexical environments, in the form in which code walkers take SBCL's apart.

(in-package #:sb-impl)

(setf (find-class 'lexenv) (find-class 'sys::%environment))

(defun make-null-lexenv ()
  (ext:augment-environment nil))

(defstruct (sb-c::lambda-var (:copier nil))
  (ignorep nil))

(defun sb-c::lambda-var-ignorep (variable)
  (lambda-var-ignorep variable))

(defstruct (sb-c::global-var (:copier nil)))
(defstruct (sb-c::functional (:copier nil)))

(defun sb-c::lexenv-vars (environment)
  "Each local name with its meaning. That of a symbol macro is MACRO and the expansion."
  (loop for name in (sys::%local-names environment t)
        for (kind nil declarations) = (multiple-value-list
                                       (ext:variable-information name environment))
        collect (cons name (case kind
                             (:symbol-macro (cons 'macro (macroexpand-1 name environment)))
                             (:lexical (make-lambda-var :ignorep (cdr (assoc 'ignore declarations))))
                             (t (make-global-var))))))

(defun sb-c::lexenv-funs (environment)
  (loop for name in (sys::%local-names environment nil)
        for expander = (and (symbolp name) (macro-function name environment))
        collect (cons name (if expander (cons 'macro expander) (make-functional)))))

(defun sb-c::make-lexenv (&key default vars funs)
  "Adds bindings that are given as those two functions return them."
  (flet ((names (bindings)
           (loop for (name . meaning) in bindings when (atom meaning) collect name))
         (macros (bindings)
           (loop for (name . meaning) in bindings
                 when (consp meaning) collect (list name (rest meaning)))))
    (ext:augment-environment default :variable (names vars) :symbol-macro (macros vars)
                                     :function (names funs) :macro (macros funs))))
