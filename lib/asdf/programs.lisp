;;;; What the driver asks for when it makes systems part of a program.

(in-package #:asdf)

(defun reportable-p (condition)
  "An error in loading an .asd file is reported where it happened, not as a fault of the system."
  (typep condition '(and system-definition-error (not load-system-definition-error))))

(defun failure-position (condition)
  "The file, line and column of the definition that is at fault, if they are known."
  (if-let (component (error-component condition))
    (system-position (component-system component))))

(defclass program-plan (sequential-plan) ())

(defmethod perform-plan ((plan program-plan) &key)
  "Nothing needs the last file loaded, unless a method does."
  (let* ((actions (plan-actions plan))
         (last (find-if (lambda (action) (source-action-p action 'load-op)) actions :from-end t))
         (remainder (member last actions)))
    (cond ((or (null last) (some #'customized-p remainder)) (call-next-method))
          (t (perform-actions plan (ldiff actions remainder))
             (if-let (code (compiled-code (action-component last)))
               (progn (conscribe.system::%link-component code)
                      (loop for (operation . component) in remainder
                            do (mark-as-done plan operation component)))
               (perform-actions plan remainder))))))

(defun load-program-system (name)
  "Loads a system that ends a program."
  (operate 'load-op name :plan-class 'program-plan))

(defun entry-point-form (name)
  "The package of the function may be one that only a file that was not loaded defines."
  (let ((entry-point (component-entry-point (find-system name))))
    (if-let (colon (and (stringp entry-point)
                        (char/= (first-char entry-point) #\()
                        (position #\: entry-point)))
      (let ((package (string-upcase (subseq entry-point 0 colon)))
            (function (string-upcase (string-left-trim ":" (subseq entry-point colon)))))
        `(,(intern function (or (find-package package) (make-package package :use '())))))
      (and entry-point
           `(,(if (stringp entry-point)
                  (let ((*package* (find-package '#:common-lisp-user)))
                    (read-from-string entry-point))
                  entry-point))))))

(defun definition-package-names ()
  (mapcar #'car *definition-packages*))

(defun linked-systems-form ()
  "A form that tells a program's own ASDF where to look, and what the program already has."
  `(progn
     (setf *central-registry* ',*central-registry*
           *systems-asked-as-sbcl* ',*systems-asked-as-sbcl*
           *source-registry-parameter* ',*source-registry-parameter*)
     ,@(loop for name in (already-loaded-systems)
             for system = (find-system name)
             collect `(register-preloaded-system ,name
                                                 :version ',(component-version system)
                                                 :stamp ,(load-stamp system)
                                                 :source-file ,(system-source-file system)))
     (mapc #'ensure-definitions
           ',(reverse (remove-duplicates (mapcar #'cdr *definition-packages*) :test #'equal)))))
