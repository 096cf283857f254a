(defpackage :test-base (:use :cl) (:nicknames :tb) (:export #:one #:car) (:intern #:hidden))
(defpackage :test-heir
  (:use :cl :test-base)
  (:shadow #:length)
  (:import-from :test-base #:hidden)
  (:local-nicknames (:base :test-base))
  (:documentation "An heir."))

(defun status (name package) (nth-value 1 (find-symbol name package)))

(check (mapcar (lambda (name) (status name :test-heir)) '("ONE" "HIDDEN" "LENGTH" "CDR" "NONE"))
       (:inherited :internal :internal :inherited nil))
(check (list (eq 'test-base:car 'car) (eq 'test-heir::length 'length)) (t nil))
(check (list (package-name :tb) (package-nicknames :test-base)) ("TEST-BASE" ("TB")))
(check (documentation (find-package :test-heir) t) "An heir.")
(check (let ((*package* (find-package :test-heir))) (values (read-from-string "base:one")))
       test-base:one)
(check (find-package :base) nil)

;; Compiled code names a symbol before the form that makes it shadow has run.
(defpackage :test-late (:use :cl))
(eval-when (:compile-toplevel :load-toplevel :execute) (shadow "SEARCH" :test-late))
(check (eq 'test-late::search (find-symbol "SEARCH" :test-late)) t)
(check (eq 'test-late::search 'search) nil)

(check-error (macroexpand '(defpackage :bad (:size 1) (:size 2))) program-error)
(check-error (macroexpand '(defpackage :bad (:shadow "A") (:intern "A"))) program-error)
(check-error (macroexpand '(defpackage :bad (:unknown))) program-error)
(check-error (eval '(defpackage :bad (:import-from :test-base "ABSENT"))) package-error)
(check-error (eval '(in-package :absent)) package-error)

(check (let ((count 0)) (do-external-symbols (name :cl count) (incf count))) 978)
(check (let ((names '()))
         (with-package-iterator (next :test-base :external)
           (loop (multiple-value-bind (more name status) (next)
                   (unless more (return (sort names #'string< :key #'car)))
                   (push (list (symbol-name name) status) names)))))
       (("CAR" :external) ("ONE" :external)))
