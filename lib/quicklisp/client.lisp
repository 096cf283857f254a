;;;; What scripts use of Quicklisp's client. It loads the systems that are on this machine.

(defpackage #:quicklisp-client
  (:nicknames #:ql #:quicklisp)
  (:use #:common-lisp)
  (:export #:quickload #:where-is-system #:register-local-projects #:*local-project-directories*
           #:system-not-found #:system-not-found-name))

(in-package #:quicklisp-client)

(defvar *local-project-directories* '()
  "Trees that are searched before the source registry.")

(defvar *local-places* (make-hash-table :test 'equal))

(defun search-local-projects (name)
  (asdf::find-definition
   name
   (loop for directory in *local-project-directories*
         for absolute = (uiop:get-pathname-defaults (uiop:ensure-directory-pathname directory))
         collect (or (gethash absolute *local-places*)
                     (setf (gethash absolute *local-places*) (asdf::tree absolute))))))

(push 'search-local-projects
      (rest (member 'asdf::sysdef-central-registry-search
                    asdf:*system-definition-search-functions*)))

(defun register-local-projects ()
  (clrhash *local-places*)
  (asdf:clear-source-registry))

(defun where-is-system (name)
  (uiop:if-let (system (asdf:find-system name nil))
    (asdf:system-source-directory system)))

(define-condition system-not-found (asdf:missing-component)
  ((original :initarg :original :reader original-condition))
  (:report (lambda (condition stream)
             (format stream "~a~%Conscribe downloads nothing. Get it with `ocicl install ~a`, with ~
                             `qlot add ~:*~a`, with Quicklisp in another Lisp, or from Debian or npm."
                     (original-condition condition) (system-not-found-name condition)))))

(defun system-not-found-name (condition)
  (asdf:coerce-name (asdf:missing-requires condition)))

(defun quickload (systems &key verbose silent prompt explain &allow-other-keys)
  "Loads a system or a list of them, and returns the list. It prints nothing of its own."
  (declare (ignore verbose silent prompt explain))
  (handler-bind (((and asdf:missing-component (not asdf:missing-component-of-version)
                       (not system-not-found))
                   (lambda (condition)
                     (unless (asdf::missing-parent condition)
                       (error 'system-not-found :original condition
                                                :requires (asdf:missing-requires condition)
                                                :component (asdf:error-component condition))))))
    (mapc #'asdf:load-system (uiop:ensure-list systems))))
