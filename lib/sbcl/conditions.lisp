(in-package #:sb-impl)

(define-condition simple-file-error (simple-condition file-error) ())
(define-condition simple-parse-error (simple-condition parse-error) ())
(define-condition simple-program-error (simple-condition program-error) ())
(define-condition simple-reader-error (simple-condition reader-error) ())
(define-condition simple-stream-error (simple-condition stream-error) ())
(define-condition simple-style-warning (simple-condition style-warning) ())

(defun style-warn (datum &rest arguments)
  (if (stringp datum)
      (warn 'simple-style-warning :format-control datum :format-arguments arguments)
      (apply #'warn datum arguments)))

;;; Conscribe signals these under a wider type.

(deftype package-locked-error () 'package-lock-violation)
(deftype symbol-package-locked-error () 'package-lock-violation)

(defun names-no-file-p (condition)
  (let ((file (file-error-pathname condition)))
    (not (or (wild-pathname-p file) (probe-file file)))))

(deftype file-does-not-exist () '(and file-error (satisfies names-no-file-p)))

(defun names-no-package-p (condition)
  (not (find-package (package-error-package condition))))

(deftype package-does-not-exist () '(and package-error (satisfies names-no-package-p)))

;;; Nothing signals these. Libraries name them in order to muffle or to handle them.

(define-condition code-deletion-note (simple-condition) ())
(define-condition implicit-generic-function-warning (style-warning) ())
(define-condition redefinition-warning (style-warning) ())
(define-condition package-at-variance (simple-warning) ())
(define-condition name-conflict (package-error) ())
(define-condition defconstant-uneql (error) ())
(define-condition broken-pipe (simple-stream-error) ())
(define-condition sb-c:compiler-error (condition) ())
