;;;; A DEFPACKAGE that can re-export, and that brings an existing package into line.

(in-package #:uiop)

(define-condition define-package-style-warning (style-warning simple-condition) ())

(defun accessible-symbol (name package)
  "A list of the symbol of that name, or NIL if the package has none."
  (multiple-value-bind (symbol status) (find-symbol name package)
    (and status (list symbol))))

(defun make-accessible (symbol package)
  "Imports the symbol, in place of any other of its name."
  (let ((old (accessible-symbol (symbol-name symbol) package)))
    (cond ((equal old (list symbol)))
          (t (when (and old (not (symbol-shadowing-p (first old) package)))
               (unintern (first old) package))
             (if (accessible-symbol (symbol-name symbol) package)
                 (shadowing-import* symbol package)
                 (import* symbol package))))))

(defun make-way-for (symbol package)
  "Removes a symbol of the package's own that would conflict with inheriting this one."
  (multiple-value-bind (old status) (find-symbol (symbol-name symbol) package)
    (when (and (member status '(:internal :external))
               (not (eq old symbol))
               (not (symbol-shadowing-p old package)))
      (unintern old package))))

(defun mixing-clauses (mixed used taken-names)
  "For each of the MIXED packages, the contested names that it is the first to export."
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
            collect (cons package (remove-if-not (lambda (name) (takes-conflict-p name package))
                                                 (external-names package)))))))

(defun resolve-package-options (name &key use mix shadow shadowing-import-from import-from export
                                       reexport &allow-other-keys)
  "Works out :MIX and :REEXPORT. Returns the packages to use, the shadowing imports and the exports."
  (let ((used (append mix use))
        (taken (append shadow (loop for (nil . names) in (append shadowing-import-from import-from)
                                    append names))))
    (values used
            (append shadowing-import-from (mixing-clauses mix used taken))
            (remove-duplicates
             (append (mapcar #'string export)
                     (loop for package in reexport
                           unless (and (not (packagep package)) (string= package name))
                             append (external-names package)))
             :test #'equal :from-end t))))

(defun package-with-names (name nicknames)
  "Takes the names from any other package that has them."
  (let* ((names (mapcar #'string (cons name nicknames)))
         (holders (packages-from-names names))
         (package (or (first holders) (make-package name :use '()))))
    (dolist (other (rest holders))
      (let ((kept (remove-if (lambda (old) (member old names :test #'string=))
                             (package-names other))))
        (if kept (rename-package other (first kept) (rest kept)) (rename-package-away other))))
    (rename-package package (first names) (rest names))))

(defun recycle-symbol (name package donors)
  (loop for donor in donors
        for (symbol) = (accessible-symbol name donor)
        when (home-package-p symbol donor) return (rehome-symbol symbol package)))

(defun export-to-users (name package)
  (let ((symbol (intern name package)))
    (unless (eq (symbol-status symbol package) :external)
      (dolist (user (package-used-by-list package))
        (make-way-for symbol user))
      (export (list symbol) package))))

(defun ensure-package (name &rest options &key nicknames documentation use shadow
                                            shadowing-import-from import-from export intern recycle
                                            mix reexport unintern local-nicknames)
  "Makes the package, or changes it to have just these names, used packages and exports."
  (declare (ignore use shadowing-import-from export mix reexport))
  (multiple-value-bind (used shadowing-imports exports)
      (apply #'resolve-package-options name options)
    (let ((used (mapcar #'find-package* used))
          (package (package-with-names name nicknames)))
      (flet ((import-all (clauses function)
               (loop for (source . names) in clauses
                     do (dolist (name names) (funcall function (intern* name source) package)))))
        (when documentation (setf (documentation package t) documentation))
        (unuse-package (set-difference (package-use-list package) used) package)
        (loop for (nickname) in (package-local-nicknames package)
              do (remove-package-local-nickname nickname package))
        (loop for (nickname actual) in local-nicknames
              do (add-package-local-nickname nickname actual package))
        (dolist (name unintern) (unintern* name package nil))
        (dolist (name (set-difference (external-names package) exports :test #'equal))
          (unexport (list (find-symbol name package)) package))
        (dolist (name shadow)
          (let ((old (accessible-symbol (string name) package)))
            (when (and old (not (home-package-p (first old) package)))
              (shadowing-import* (make-symbol (string name)) package))
            (shadow* name package)))
        (import-all shadowing-imports #'shadowing-import*)
        (dolist (other (set-difference used (package-use-list package)))
          (do-external-symbols (symbol other) (make-way-for symbol package)))
        (use-package used package)
        (import-all import-from #'make-accessible)
        (dolist (name (append exports (mapcar #'string intern)))
          (recycle-symbol name package (packages-from-names recycle))
          (intern name package))
        (dolist (name exports package) (export-to-users name package))))))

(defun package-options (name clauses)
  "The keyword arguments of ENSURE-PACKAGE that the clauses amount to."
  (flet ((merged (&rest keys)
           (loop for (key . arguments) in clauses when (member key keys) append arguments))
         (each (wanted)
           (loop for (key . arguments) in clauses when (eq key wanted) collect arguments))
         (given (&rest keys)
           (find-if (lambda (clause) (member (first clause) keys)) clauses)))
    (list :nicknames (merged :nicknames)
          :documentation (first (merged :documentation))
          :use (if (given :use :use-reexport :mix-reexport)
                   (merged :use :use-reexport)
                   '(:common-lisp))
          :shadow (merged :shadow)
          :shadowing-import-from (each :shadowing-import-from)
          :import-from (each :import-from)
          :export (merged :export)
          :intern (merged :intern)
          :recycle (if (given :recycle) (merged :recycle) (cons name (merged :nicknames)))
          :mix (merged :mix :mix-reexport)
          :reexport (merged :reexport :use-reexport :mix-reexport)
          :unintern (merged :unintern)
          :local-nicknames (merged :local-nicknames))))

(defun parse-define-package-form (name clauses)
  "The argument forms of a call of ENSURE-PACKAGE."
  (cons `',name (loop for (key value) on (package-options name clauses) by #'cddr
                      append `(,key ',value))))

(defun plain-definition-p (name &key nicknames recycle import-from shadowing-import-from
                           &allow-other-keys)
  "Whether the package is new, and takes only symbols that exist and stay where they are."
  (and (null (packages-from-names (append (list name) nicknames recycle)))
       (loop for (source . names) in (append import-from shadowing-import-from)
             always (or (not (find-package source))
                        (every (lambda (name) (accessible-symbol (string name) source)) names)))))

(defun plain-definition (name clauses options)
  (multiple-value-bind (used shadowing-imports exports)
      (apply #'resolve-package-options name options)
    `(defpackage ,name
       (:use ,@used)
       ,@(loop for clause in shadowing-imports collect `(:shadowing-import-from ,@clause))
       ,@(remove-if (lambda (clause)
                      (member (first clause)
                              '(:use :mix :reexport :use-reexport :mix-reexport :unintern :recycle
                                :export :intern :shadowing-import-from)))
                    clauses)
       (:intern ,@(set-difference (getf options :intern) exports :test #'string=))
       (:export ,@exports))))

(defmacro define-package (name &rest clauses)
  "DEFPACKAGE with :MIX, :REEXPORT, :USE-REEXPORT, :MIX-REEXPORT, :UNINTERN and :RECYCLE."
  ;; A call of ENSURE-PACKAGE makes symbols from text, so a program that has one keeps everything.
  (let ((options (package-options name clauses)))
    (if (apply #'plain-definition-p name options)
        (plain-definition name clauses options)
        `(eval-when (:compile-toplevel :load-toplevel :execute)
           (ensure-package ,@(parse-define-package-form name clauses))))))
