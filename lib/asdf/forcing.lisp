;;;; The :FORCE and :FORCE-NOT options of an operation.

(in-package #:asdf)

(defclass forcing ()
  ((performable-p :initarg :performable-p :initform nil :reader performable-p)
   (parameters :initarg :parameters :initform '())
   (forced :initarg :forced :initform nil :reader forced)
   (forced-not :initarg :forced-not :initform nil :reader forced-not)))

(defun system-predicate (designator system inverted)
  "NIL, or a function of a system's name. T is SYSTEM alone or, if INVERTED, all the others."
  (etypecase designator
    ((or null function) designator)
    ((eql :all) (constantly t))
    ((eql t) (and system
                  (lambda (name) (not (eq inverted (string= name (coerce-name system)))))))
    (cons (lambda (name) (member name designator :key #'coerce-name :test #'string=)))))

(defun normalize-forced-systems (force system)
  (system-predicate force system nil))

(defun normalize-forced-not-systems (force-not system)
  (system-predicate force-not system t))

(defun make-forcing (&key performable-p system force force-not &allow-other-keys)
  (make-instance 'forcing :performable-p performable-p
                          :parameters (list :force force :force-not force-not :system system)
                          :forced (normalize-forced-systems force system)
                          :forced-not (normalize-forced-not-systems force-not system)))

(defun selects-p (predicate component)
  (and predicate (funcall predicate (component-name (component-system component))) t))

(defgeneric action-forced-not-p (forcing operation component)
  (:documentation "A preloaded system can still be tested, or have anything else done to it.")
  (:method (forcing operation component)
    (or (and forcing (selects-p (forced-not forcing) component))
        (and (preloaded-p component)
             (typep operation '(or prepare-op prepare-source-op compile-op basic-load-op))))))

(defgeneric action-forced-p (forcing operation component)
  (:method (forcing operation component)
    (and forcing
         (selects-p (forced forcing) component)
         (not (action-forced-not-p forcing operation component)))))
