;;; A page that compiles and runs Lisp. It calls EVAL, so its build has the whole compiler.

;;; What the visitor defines goes into CL-USER, where it cannot replace any of this.
(defpackage :playground (:use :cl))
(in-package :playground)

(defun by-id (id)
  (js:call (js:global "document") "getElementById" id))

(defun show (class text)
  (when (plusp (length text))
    (let ((entry (js:call (js:global "document") "createElement" "pre")))
      (setf (js:ref entry "className") class
            (js:ref entry "textContent") text)
      (js:call (by-id "output") "append" entry))))

(defun evaluate-text (text)
  "Evaluates each form in TEXT, and returns the values of the last, printed."
  (let ((*package* (find-package "CL-USER"))
        (*readtable* (copy-readtable nil))
        (results '()))
    (with-input-from-string (source text)
      (loop for form = (read source nil source)
            until (eq form source)
            do (setf results (multiple-value-list (eval form)))))
    (let ((*print-circle* t))
      (format nil "~{~s~^~%~}" results))))

(defun run ()
  (js:call (by-id "output") "replaceChildren")
  (let* ((*standard-output* (make-string-output-stream))
         (*error-output* *standard-output*)
         (*trace-output* *standard-output*)
         (start (get-internal-real-time)))
    (multiple-value-bind (class text)
        (handler-case (values "values" (evaluate-text (js:ref (by-id "source") "value")))
          (serious-condition (condition)
            (values "error" (format nil "~a: ~a" (type-of condition) condition))))
      (show "printed" (get-output-stream-string *standard-output*))
      (show class text))
    (setf (js:ref (by-id "status") "textContent")
          (format nil "Compiled and ran in ~d ms"
                  (round (* 1000 (- (get-internal-real-time) start)) internal-time-units-per-second)))))

(defun load-sample ()
  (let ((sample (by-id (js:ref (by-id "samples") "value"))))
    (setf (js:ref (by-id "source") "value")
          (string-trim '(#\Newline #\Space) (js:ref sample "textContent")))
    (run)))

(js:call (by-id "run") "addEventListener" "click" #'run)
(js:call (by-id "samples") "addEventListener" "change" #'load-sample)
(js:call (by-id "source") "addEventListener" "keydown"
         (lambda (event)
           (when (and (equal (js:ref event "key") "Enter")
                      (or (js:ref event "ctrlKey") (js:ref event "metaKey")))
             (js:call event "preventDefault")
             (run))))
(load-sample)
