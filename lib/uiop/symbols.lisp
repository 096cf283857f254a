;;;; Symbols and packages by name, and moving symbols between packages.

(in-package #:uiop)

(deftype package-designator ()
  '(and (or package string symbol character) (satisfies find-package)))

(define-condition no-such-package-error (type-error)
  ()
  (:default-initargs :expected-type 'package-designator)
  (:report (lambda (condition stream)
             (format stream "There is no package named ~s." (string (type-error-datum condition))))))

(defun package-designator (condition)
  (type-error-datum condition))

(defun find-package* (designator &optional (errorp t))
  (or (find-package designator)
      (and errorp (error 'no-such-package-error :datum designator))))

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

(defun import* (symbol package)
  (import (list symbol) (find-package* package)))

(defun shadowing-import* (symbol package)
  (shadowing-import (list symbol) (find-package* package)))

(defun shadow* (name package)
  (shadow (list (string name)) (find-package* package)))

(defun make-symbol* (name)
  (if (symbolp name) (copy-symbol name) (make-symbol name)))

(defun unintern* (name package &optional (error t))
  (multiple-value-bind (symbol status) (find-symbol* name package error)
    (when status (unintern symbol package))
    (values symbol status)))

(defun symbol-shadowing-p (symbol package)
  (and (member symbol (package-shadowing-symbols package)) t))

(defun home-package-p (symbol package)
  (and package (symbol-package symbol) (eq (symbol-package symbol) (find-package* package))))

(defun symbol-package-name (symbol)
  (and (symbol-package symbol) (package-name (symbol-package symbol))))

(defun symbol-status (symbol package)
  "How this very symbol is accessible in the package, if it is."
  (multiple-value-bind (found status) (find-symbol (symbol-name symbol) package)
    (and (eq found symbol) status)))

(defun standard-common-lisp-symbol-p (symbol)
  (eq (symbol-status symbol '#:common-lisp) :external))

(defun package-names (package)
  (cons (package-name package) (package-nicknames package)))

(defun packages-from-names (names)
  (remove-duplicates (remove nil (mapcar #'find-package names)) :from-end t))

(defun external-names (package)
  (loop for symbol being the external-symbols of package collect (symbol-name symbol)))

(defun fresh-package-name (&key (prefix :%to-be-deleted) separator
                             (index (random most-positive-fixnum)))
  (loop for number from index
        for name = (if (plusp number)
                       (format nil "~a~@[~a~]~d" prefix separator number)
                       (string prefix))
        unless (find-package name) return name))

(defun rename-package-away (package &rest options &key prefix &allow-other-keys)
  (let ((prefix (or prefix (format nil "__~a__" (package-name package)))))
    (rename-package package (apply #'fresh-package-name :prefix prefix options))))

(defun reify-package (package &optional context)
  (cond ((eq package context) t)
        ((null package) nil)
        (t (package-name package))))

(defun unreify-package (designator &optional context)
  (case designator
    ((nil) nil)
    ((t) context)
    (t (find-package designator))))

(defun reify-symbol (symbol &optional context)
  "Data that stands for the symbol, and can be read where its package does not exist."
  (if (or (keywordp symbol) (standard-common-lisp-symbol-p symbol))
      symbol
      (vector (symbol-name symbol) (reify-package (symbol-package symbol) context))))

(defun unreify-symbol (data &optional context)
  (etypecase data
    (symbol data)
    ((simple-vector 2) (let ((package (unreify-package (svref data 1) context)))
                         (if package
                             (values (intern* (svref data 0) package))
                             (make-symbol* (svref data 0)))))))

(defun nuke-symbol-in-package (symbol package-designator)
  (let ((package (find-package* package-designator)))
    (when (member (symbol-status symbol package) '(:internal :external))
      ;; Were it still shadowing, its removal could uncover a conflict.
      (when (symbol-shadowing-p symbol package)
        (shadowing-import* (make-symbol* symbol) package))
      (unintern symbol package))))

(defun nuke-symbol (symbol &optional (packages (list-all-packages)))
  (dolist (package packages)
    (nuke-symbol-in-package symbol package)))

(defun rehome-symbol (symbol package-designator)
  "Makes the package the symbol's home. Its old home keeps it, as an import."
  (let* ((package (find-package* package-designator))
         (old-home (symbol-package symbol))
         (old-status (and old-home (symbol-status symbol old-home)))
         (was-shadowing (and old-home (symbol-shadowing-p symbol old-home))))
    (unless (eq package old-home)
      (multiple-value-bind (displaced status) (find-symbol (symbol-name symbol) package)
        (when old-home (nuke-symbol-in-package symbol old-home))
        (when (and status (not (symbol-shadowing-p displaced package)))
          (unintern displaced package))
        (if (nth-value 1 (find-symbol (symbol-name symbol) package))
            (shadowing-import* symbol package)
            (import* symbol package))
        (when old-home
          (if was-shadowing (shadowing-import* symbol old-home) (import* symbol old-home)))
        (when (eq old-status :external) (export (list symbol) old-home))
        (when (eq status :external) (export (list symbol) package))
        (values displaced status)))))

(defun ensure-package-unused (package)
  (dolist (user (package-used-by-list package))
    (unuse-package package user)))

(defun delete-package* (designator &key nuke)
  (let ((package (find-package designator)))
    (when package
      (when nuke
        (mapc #'nuke-symbol (loop for symbol being the present-symbols of package
                                  when (home-package-p symbol package) collect symbol)))
      (ensure-package-unused package)
      (delete-package package))))

(defun import-clauses (key symbols)
  (loop for home in (sort (remove-duplicates (mapcar #'symbol-package-name symbols)) #'string<)
        collect `(,key ,home ,@(sort (loop for symbol in symbols
                                           when (equal (symbol-package-name symbol) home)
                                             collect (symbol-name symbol))
                                     #'string<))))

(defun package-definition-form (designator &key (nicknamesp t) (usep t) (shadowp t)
                                             (shadowing-import-p t) (exportp t) (importp t) internp
                                             (error t))
  "A DEFPACKAGE form for the package as it now is."
  (let ((package (find-package* designator error))
        shadows shadowing-imports imports exports interns)
    (flet ((clause (wantedp key names)
             (and wantedp names `((,key ,@(sort (mapcar #'string names) #'string<))))))
      (when package
        (loop for symbol being the present-symbols of package
              for externalp = (eq (symbol-status symbol package) :external)
              for foreignp = (and (symbol-package symbol) (not (home-package-p symbol package)))
              do (when externalp (push symbol exports))
                 (cond ((symbol-shadowing-p symbol package)
                        (if foreignp (push symbol shadowing-imports) (push symbol shadows)))
                       (foreignp (push symbol imports))
                       ((not externalp) (push symbol interns))))
        `(defpackage ,(package-name package)
           ,@(clause nicknamesp :nicknames (package-nicknames package))
           ,@(or (clause usep :use (mapcar #'package-name (package-use-list package))) '((:use)))
           ,@(clause shadowp :shadow shadows)
           ,@(and shadowing-import-p (import-clauses :shadowing-import-from shadowing-imports))
           ,@(and importp (import-clauses :import-from imports))
           ,@(clause exportp :export exports)
           ,@(clause internp :intern interns))))))
