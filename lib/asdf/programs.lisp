;;;; What the driver asks for when it makes systems part of a program.

(in-package #:asdf)

(defun require-module (name)
  "True if a system of that name was found and loaded."
  (and (find-system (string-downcase name) nil) (load-system (string-downcase name))))

(defun failure-position (condition)
  "The file, line and column of the definition that is at fault, if they are known."
  (if-let (component (error-component condition))
    (system-position (component-system component))))

(defun load-program-system (name)
  "Loads a system that ends a program. Nothing needs its last file loaded, unless a method does."
  (let* ((actions (with-current-definitions
                    (plan-operation (make-operation 'load-op) (find-system name))))
         (last (find-if (lambda (action) (source-action-p action 'load-op)) actions :from-end t))
         (remainder (member last actions)))
    (cond ((or (null last) (action-done-p last) (some #'customized-p remainder))
           (perform-plan actions))
          (t (perform-plan (ldiff actions remainder))
             (conscribe.system::%link-component (compiled-code (action-component last)))
             (mapc #'mark-done remainder)))))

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
                                                 :source-file ,(system-definition-file system)))
     (mapc #'ensure-definitions
           ',(reverse (remove-duplicates (mapcar #'cdr *definition-packages*) :test #'equal)))))
