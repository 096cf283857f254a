;;;; Finding symbols by name, and a DEFPACKAGE that can re-export.

(in-package #:uiop)

(defun find-package* (designator &optional (error t))
  (or (find-package designator)
      (and error (error "There is no package named ~s." (string designator)))))

(defun find-symbol* (name package-designator &optional (error t))
  (let ((package (find-package* package-designator error)))
    (multiple-value-bind (symbol status) (and package (find-symbol (string name) package))
      (when (and error (not status))
        (error "There is no symbol ~s in the package ~s." (string name) (package-name package)))
      (values symbol status))))

(defun symbol-call (package name &rest arguments)
  "Calls a function whose package need not exist when the call is read."
  (apply (find-symbol* name package) arguments))

(defun intern* (name package &optional (error t))
  (intern (string name) (find-package* package error)))

(defun export* (name package)
  (export (list (intern* name package)) package))

(defun symbol-package-name (symbol)
  (and (symbol-package symbol) (package-name (symbol-package symbol))))

(defun package-names (package)
  (cons (package-name package) (package-nicknames package)))

(defun external-names (package)
  (loop for symbol being the external-symbols of package collect (symbol-name symbol)))

(defun clause-arguments (clauses &rest keys)
  (loop for (key . arguments) in clauses when (member key keys) append arguments))

(defun mixing-clauses (mixed used taken-names)
  "Clauses by which the first of the MIXED packages to export a name wins any conflict over it."
  (let ((taken (make-hash-table :test 'equal)))
    (dolist (name taken-names) (setf (gethash (string name) taken) t))
    (flet ((takes-conflict-p (name package)
             (and (not (gethash name taken))
                  (loop with own = (find-symbol name package)
                        for other in used
                          thereis (multiple-value-bind (symbol status) (find-symbol name other)
                                    (and (eq status :external) (not (eq symbol own)))))
                  (setf (gethash name taken) t))))
      (loop for package in mixed
            collect `(:shadowing-import-from
                      ,package ,@(remove-if-not (lambda (name) (takes-conflict-p name package))
                                                (external-names package)))))))

(defun reexported-names (name packages)
  "The package that is being defined may be listed among those that it re-exports."
  (loop for package in packages
        unless (string= package name) append (external-names package)))

(defmacro define-package (name &rest clauses)
  "DEFPACKAGE with :MIX, :REEXPORT, :USE-REEXPORT, :MIX-REEXPORT, :UNINTERN and :RECYCLE."
  (let* ((mixed (clause-arguments clauses :mix :mix-reexport))
         (used (if (or (assoc :use clauses) (assoc :use-reexport clauses) mixed)
                   (append mixed (clause-arguments clauses :use :use-reexport))
                   '(#:common-lisp)))
         (taken (append (clause-arguments clauses :shadow)
                        (loop for (key nil . names) in clauses
                              when (member key '(:import-from :shadowing-import-from))
                                append names)))
         (reexported (clause-arguments clauses :reexport :use-reexport :mix-reexport))
         (own-keys '(:use :mix :reexport :use-reexport :mix-reexport :unintern :recycle)))
    `(defpackage ,name
       (:use ,@used)
       ,@(mixing-clauses mixed used taken)
       ,@(remove-if (lambda (clause) (member (first clause) own-keys)) clauses)
       (:export ,@(reexported-names name reexported)))))
