;;;; Advice to SBCL's compiler. None of it changes what a correct program does, so ours ignores it.

(in-package #:sb-impl)

(declaim (declaration always-bound disable-package-locks enable-package-locks end-block freeze-type
                      maybe-inline start-block))

(defvar *block-compile-default* :specified)
(defvar *compiler-print-variable-alist* '())
(defvar *debug-print-variable-alist* '())
(defvar *derive-function-types* nil)
(defvar *evaluator-mode* :compile)
(defvar *inline-expansion-limit* 50)
(defvar *muffled-warnings* nil)
(defvar *on-package-variance* '(:warn t))
(defvar *stack-allocate-dynamic-extent* t)
(defvar sb-pretty:*pprint-quote-with-syntactic-sugar* t)

(defun restrict-compiler-policy (&optional quality (min 0) (max 3))
  (declare (ignore quality min max))
  '())

(defmacro sb-c:defknown (&rest description)
  (declare (ignore description))
  nil)

(defmacro truly-the (type form)
  `(sys::%truly-the ,type ,form))

(defmacro with-current-source-form ((&rest forms) &body body)
  `(progn ,@forms (locally ,@body)))

(defmacro define-load-time-global (name value &optional (documentation nil documentedp))
  `(defglobal ,name ,value ,@(and documentedp (list documentation))))

(defun assert-version->= (&rest subversions)
  "These packages follow SBCL 2.2.9."
  (loop for wanted in subversions
        for present in '(2 2 9 0)
        when (> wanted present)
          do (error "SBCL ~{~d~^.~} is needed, and Conscribe stands in for 2.2.9." subversions)
        while (= wanted present)))
