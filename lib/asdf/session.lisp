;;;; What lasts for one outermost operation, and ASDF's version.

(in-package #:asdf)

(defvar *asdf-version* *uiop-version*)
(defvar *previous-asdf-versions* (list *uiop-version*))
(defvar *post-upgrade-cleanup-hook* '())

(defun asdf-version ()
  *asdf-version*)

;;; This ASDF belongs to the compiler, so it is never replaced by one that is found on the machine.

(defun upgrade-asdf ()
  nil)

(defun upgrading-p (&optional (oldest-compatible-version *asdf-version*))
  (version< (first *previous-asdf-versions*) oldest-compatible-version))

(defun cleanup-upgraded-asdf (&optional (old-version (first *previous-asdf-versions*)))
  (unless (equal old-version *asdf-version*)
    (push *asdf-version* *previous-asdf-versions*)
    (call-functions (reverse *post-upgrade-cleanup-hook*))
    t))

(defmacro when-upgrading ((&key (version '*asdf-version*) (upgrading-p `(upgrading-p ,version))
                             (when t))
                          &body body)
  `(eval-when (:compile-toplevel :load-toplevel :execute)
     (when (and ,upgrading-p ,when) ,@body)))

(defmacro defparameter* (name value &optional documentation version)
  (declare (ignore version))
  `(defvar ,name ,value ,@(ensure-list documentation)))

(defmacro with-asdf-deprecation ((&rest versions &key &allow-other-keys) &body body)
  `(with-deprecation ((version-deprecation *asdf-version* ,@versions)) ,@body))

(defvar *verbose-out* nil)

(defun asdf-message (control &rest arguments)
  (when *verbose-out* (apply #'format *verbose-out* control arguments)))

(defclass session ()
  ((ancestor :initarg :ancestor :initform nil :reader session-ancestor)
   (session-cache :initarg :session-cache :initform (make-hash-table :test 'equal)
                  :reader session-cache)
   (operate-level :initarg :operate-level :initform 0)
   (asdf-upgraded-p :initarg :asdf-upgraded-p :initform t :accessor asdf-upgraded-p)
   (forcing :initarg :forcing :initform nil :accessor forcing)
   (visited-actions :initform (make-hash-table :test 'equal) :accessor visited-actions)
   (visiting-action-set :initform (make-hash-table :test 'equal) :accessor visiting-action-set)
   (visiting-action-list :initform '() :accessor visiting-action-list)
   (total-action-count :initform 0 :accessor total-action-count)
   (planned-action-count :initform 0 :accessor planned-action-count)
   (planned-output-action-count :initform 0 :accessor planned-output-action-count)))

(defvar *asdf-session* nil)
(defvar *asdf-session-class* 'session)

(defun toplevel-asdf-session ()
  (and *asdf-session* (or (session-ancestor *asdf-session*) *asdf-session*)))

(defun operate-level ()
  (slot-value (toplevel-asdf-session) 'operate-level))

(defun (setf operate-level) (level)
  (setf (slot-value (toplevel-asdf-session) 'operate-level) level))

(defun asdf-cache ()
  (and *asdf-session* (session-cache *asdf-session*)))

(defun set-asdf-cache-entry (key values)
  (when (asdf-cache) (setf (gethash key (asdf-cache)) values))
  (values-list values))

(defun unset-asdf-cache-entry (key)
  (and (asdf-cache) (remhash key (asdf-cache))))

(defun consult-asdf-cache (key &optional thunk)
  (multiple-value-bind (values foundp) (and (asdf-cache) (gethash key (asdf-cache)))
    (cond (foundp (values-list values))
          (thunk (set-asdf-cache-entry key (multiple-value-list (funcall thunk)))))))

(defmacro do-asdf-cache (key &body body)
  `(consult-asdf-cache ,key (lambda () ,@body)))

(defun call-with-asdf-session (thunk &key override key override-cache override-forcing)
  "Joins the session that is under way, unless told to override it. Results are cached under KEY."
  (flet ((call () (if key (consult-asdf-cache key thunk) (funcall thunk))))
    (cond ((and *asdf-session* (not override)) (call))
          (*asdf-session*
           (let ((*asdf-session*
                   (apply #'make-instance *asdf-session-class*
                          :ancestor (toplevel-asdf-session)
                          :forcing (and (not override-forcing) (forcing *asdf-session*))
                          (and (not override-cache) (list :session-cache (asdf-cache))))))
             (call)))
          (t (loop (restart-case (let ((*asdf-session* (make-instance *asdf-session-class*)))
                                   (return (call)))
                     (retry ()
                       :report "Try the ASDF operation again.")
                     (clear-configuration-and-retry ()
                       :report "Read ASDF's configuration again, and then try again."
                       (clear-configuration))))))))

(defmacro with-asdf-session ((&rest options) &body body)
  `(call-with-asdf-session (lambda () ,@body) ,@options))

(defun normalize-namestring (pathname)
  (namestring (resolve-symlinks* (get-pathname-defaults pathname))))

(defun compute-file-stamp (namestring)
  (safe-file-write-date namestring))

(defun register-file-stamp (file &optional (stamp (compute-file-stamp (normalize-namestring file))))
  (set-asdf-cache-entry `(get-file-stamp ,(normalize-namestring file)) (list stamp)))

(defun get-file-stamp (file)
  (and file
       (let ((namestring (normalize-namestring file)))
         (do-asdf-cache `(get-file-stamp ,namestring) (compute-file-stamp namestring)))))
