;;;; What can be wrong with a definition or its dependencies.

(in-package #:asdf)

(define-condition system-definition-error (error)
  ((component :initarg :component :initform nil :reader error-component)))

(define-condition formatted-system-definition-error (system-definition-error)
  ((format-control :initarg :format-control :reader format-control)
   (format-arguments :initarg :format-arguments :initform '() :reader format-arguments))
  (:report (lambda (condition stream)
             (apply #'format stream (format-control condition) (format-arguments condition)))))

(defun signal-fault (type component control &rest arguments)
  (error type :component component :format-control control :format-arguments arguments))

(defun definition-error (component control &rest arguments)
  (apply #'signal-fault 'formatted-system-definition-error component control arguments))

(defun sysdef-error (control &rest arguments)
  (apply #'definition-error nil control arguments))

(defun sysdef-error-component (control type name value)
  (sysdef-error "~?~%The value given for ~(~a~) ~a is ~s." control '() type name value))

(define-condition duplicate-names (formatted-system-definition-error) ())
(define-condition non-system-system (formatted-system-definition-error) ())
(define-condition non-toplevel-system (formatted-system-definition-error) ())
(define-condition package-inferred-system-missing-package-error (formatted-system-definition-error)
  ())

(defun signal-duplicate-name (parent name)
  (signal-fault 'duplicate-names parent "~s has two components named ~s."
                (component-label parent) name))

(define-condition load-system-definition-error (system-definition-error)
  ((name :initarg :name :reader error-name)
   (pathname :initarg :pathname :reader error-pathname)
   (condition :initarg :condition :reader error-condition))
  (:report (lambda (condition stream)
             (format stream "The definition of ~s, in ~a, could not be loaded: ~a"
                     (error-name condition) (native-namestring (error-pathname condition))
                     (error-condition condition)))))

(define-condition bad-system-name (warning)
  ((name :initarg :name :reader error-name)
   (source-file :initarg :source-file :reader error-pathname))
  (:report (lambda (condition stream)
             (format stream "The system ~s cannot be found by its name, since it is defined in ~a."
                     (error-name condition) (native-namestring (error-pathname condition))))))

(define-condition operation-definition-warning (simple-warning) ())
(define-condition operation-definition-error (simple-error) ())

(defun offer-warning (type &rest initargs)
  "Handlers see it, but it is not printed: the user of a library can do nothing about it."
  (with-simple-restart (muffle-warning "Ignore the warning.")
    (signal (apply #'make-condition type initargs))))

(define-condition system-out-of-date (condition)
  ((name :initarg :name :reader error-name))
  (:report (lambda (condition stream)
             (format stream "The definition of ~s has changed." (error-name condition)))))

(define-condition operation-error (error)
  ((component :initarg :component :reader error-component)
   (operation :initarg :operation :reader error-operation))
  (:report (lambda (condition stream)
             (format stream "~a while invoking ~a on ~a"
                     (type-of condition) (error-operation condition) (error-component condition)))))

(define-condition compile-error (operation-error) ())
(define-condition compile-failed (compile-error) ())
(define-condition compile-warned (compile-error) ())

(define-condition missing-component (system-definition-error)
  ((requires :initarg :requires :reader missing-requires)
   (parent :initarg :parent :initform nil :reader missing-parent)
   (component :initarg :required-by)
   (places :initarg :places :initform '() :reader missing-places))
  (:report (lambda (condition stream)
             (format stream "The ~:[system~;component~] ~s~@[, which ~s needs,~] was not found~
                             ~@[ in ~s~].~@[ It was looked for in:~{~%  ~a~}~]"
                     (missing-parent condition)
                     (coerce-name (missing-requires condition))
                     (if-let (user (error-component condition)) (component-label user))
                     (if-let (parent (missing-parent condition)) (component-label parent))
                     (missing-places condition)))))

(define-condition missing-dependency (missing-component) ())

(defun missing-required-by (condition)
  (error-component condition))

(define-condition missing-component-of-version (missing-component)
  ((version :initarg :version :reader missing-version)
   (found :initarg :found :reader missing-found))
  (:report (lambda (condition stream)
             (let ((found (missing-found condition)))
               (format stream "~:[The build~;~:*~s~] needs version ~a of ~s, but ~a has ~
                               ~:[no version~;version ~:*~a~]."
                       (if-let (user (error-component condition)) (component-label user))
                       (missing-version condition)
                       (component-label found)
                       (native-namestring (system-source-file (component-system found)))
                       (component-version found))))))

(define-condition missing-dependency-of-version (missing-component-of-version missing-dependency)
  ())

(define-condition circular-dependency (system-definition-error)
  ((components :initarg :components :reader circular-dependency-components)
   (actions :initarg :actions :reader circular-dependency-actions))
  (:report (lambda (condition stream)
             (let ((components (circular-dependency-components condition)))
               (format stream "Circular dependency: ~s needs ~{~s~^, which needs ~}.~
                               ~@[ They are defined in:~{~%  ~a~}~]"
                       (component-label (first components))
                       (mapcar #'component-label (append (rest components)
                                                         (list (first components))))
                       (remove-duplicates
                        (loop for component in components
                              for file = (system-source-file (component-system component))
                              when file collect (native-namestring file))
                        :test #'equal))))))
