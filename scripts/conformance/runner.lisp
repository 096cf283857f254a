;;; Runs chapters of the ANSI test suite, in the suite's folder. Lines that start with @@ tell the
;;; script that started it how far it has got.

(defpackage #:conformance
  (:use #:common-lisp)
  (:export #:run))

(in-package #:conformance)

(defun announce (event text)
  (fresh-line)
  (write-line (concatenate 'string "@@" event " " text))
  (finish-output))

(defun rt (name)
  (find-symbol name "REGRESSION-TEST"))

(defun entries ()
  (rest (symbol-value (rt "*ENTRIES*"))))

(defun report-of (condition)
  (or (ignore-errors (princ-to-string condition))
      (symbol-name (type-of condition))))

(defun load-chapter (chapter)
  "Returns the chapter's tests. A form that fails to load is reported and skipped."
  (let ((known (length (entries))))
    (handler-bind ((error (lambda (condition)
                            (announce "unloadable"
                                      (format nil "~a: ~a" (file-namestring *load-pathname*)
                                              (substitute #\Space #\Newline (report-of condition))))
                            (continue condition))))
      (load (concatenate 'string chapter "/load.lsp")))
    (nthcdr known (copy-list (entries)))))

(defun run-test (entry)
  (announce "test" (symbol-name (funcall (rt "NAME") entry)))
  (let ((passed (handler-case (funcall (rt "DO-ENTRY") entry)
                  ((or error storage-condition) (condition)
                    (write-line (report-of condition))
                    nil))))
    (announce (if passed "passed" "failed") "")))

(defun run (chapters &key compile (skip 0))
  "SKIP is how many tests an earlier process has already run."
  (setf *default-pathname-defaults* (truename "./"))
  (let ((*package* (find-package "CL-USER")))
    (load "gclload1.lsp"))
  (let* ((*package* (find-package "CL-TEST"))
         (groups (mapcar #'load-chapter chapters)))
    (setf (symbol-value (rt "*COMPILE-TESTS*")) compile
          *default-pathname-defaults* (truename "sandbox/"))
    (loop for chapter in chapters
          for group in groups
          do (announce "chapter" chapter)
             (dolist (entry group)
               (unless (or (funcall (rt "HAS-DISABLED-NOTE") entry) (>= (decf skip) 0))
                 (run-test entry))))
    (announce "finished" "")))
