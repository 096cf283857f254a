;;;; What can be wrong with a definition or its dependencies.

(in-package #:asdf)

(define-condition system-definition-error (error)
  ((component :initarg :component :initform nil :reader error-component)))

(define-condition simple-definition-error (system-definition-error simple-error) ())

(define-condition duplicate-names (simple-definition-error) ())

(defun definition-error (component control &rest arguments)
  (error 'simple-definition-error :component component
                                  :format-control control :format-arguments arguments))

(define-condition missing-component (system-definition-error)
  ((requires :initarg :requires :reader missing-requires)
   (parent :initarg :parent :initform nil :reader missing-parent)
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
                       (native-namestring (system-definition-file (component-system found)))
                       (component-version found))))))

(define-condition missing-dependency-of-version (missing-component-of-version missing-dependency)
  ())

(define-condition circular-dependency (system-definition-error)
  ((components :initarg :components :reader circular-dependency-components))
  (:report (lambda (condition stream)
             (let ((components (circular-dependency-components condition)))
               (format stream "Circular dependency: ~s needs ~{~s~^, which needs ~}.~
                               ~@[ They are defined in:~{~%  ~a~}~]"
                       (component-label (first components))
                       (mapcar #'component-label (append (rest components)
                                                         (list (first components))))
                       (remove-duplicates
                        (loop for component in components
                              for file = (system-definition-file (component-system component))
                              when file collect (native-namestring file))
                        :test #'equal))))))
