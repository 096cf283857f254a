;;;; How a program starts and ends.

(in-package #:uiop)

(defvar *command-line-arguments* (conscribe.ext:command-line-arguments))
(defvar *lisp-interaction* nil)

(defun argv0 ()
  "conscribe")

(defun raw-command-line-arguments ()
  (cons (argv0) (conscribe.ext:command-line-arguments)))

(defun command-line-arguments (&optional (arguments (raw-command-line-arguments)))
  (rest arguments))

(defun setup-command-line-arguments ()
  (setf *command-line-arguments* (command-line-arguments)))

(defun quit (&optional (code 0) (finish-output t))
  (declare (ignore finish-output))
  (conscribe.ext:exit :code code))

(defun die (code control &rest arguments)
  (format *stderr* "~&~?~&" control arguments)
  (quit code))

(defun shell-boolean-exit (successp)
  (quit (if successp 0 1)))

(defun raw-print-backtrace (&key (stream *debug-io*) count condition)
  (declare (ignore condition))
  (conscribe.ext:print-backtrace :stream stream :count (or count most-positive-fixnum)))

(defun print-backtrace (&key (stream *debug-io*) count condition)
  (let ((*print-readably* nil)
        (*print-circle* t))
    (raw-print-backtrace :stream stream :count count :condition condition)))

(defun print-condition-backtrace (condition &key (stream *stderr*) count)
  (print-backtrace :stream stream :count count)
  (when condition
    (format stream "~&Above backtrace due to this condition:~%~a~&" condition)))

(deftype fatal-condition ()
  'serious-condition)

(defun fatal-condition-p (condition)
  (typep condition 'fatal-condition))

(defun handle-fatal-condition (condition)
  (if *lisp-interaction*
      (invoke-debugger condition)
      (die 99 "Fatal condition:~%~a" condition)))

(defun call-with-fatal-condition-handler (thunk)
  (handler-bind ((fatal-condition #'handle-fatal-condition))
    (funcall thunk)))

(defmacro with-fatal-condition-handler ((&optional) &body body)
  `(call-with-fatal-condition-handler (lambda () ,@body)))

;;; A program loads its files each time that it starts, so these hooks run only when they are called.

(defvar *image-dumped-p* nil)
(defvar *image-restored-p* nil)
(defvar *image-dump-hook* '())
(defvar *image-restore-hook* '())
(defvar *image-prelude* nil)
(defvar *image-postlude* nil)
(defvar *image-entry-point* nil)

(defun register-image-restore-hook (hook &optional (call-now-p t))
  (register-hook-function '*image-restore-hook* hook call-now-p))

(defun register-image-dump-hook (hook &optional call-now-p)
  (register-hook-function '*image-dump-hook* hook call-now-p))

(defun call-image-restore-hook ()
  (call-functions (reverse *image-restore-hook*)))

(defun call-image-dump-hook ()
  (call-functions *image-dump-hook*))

(defun restore-image (&key (lisp-interaction *lisp-interaction*) (restore-hook *image-restore-hook*)
                        (prelude *image-prelude*) (entry-point *image-entry-point*)
                        (if-already-restored '(cerror "Restore it again.")))
  "Runs the hooks, the prelude and the entry point. Then exits, unless Lisp is interactive."
  (when *image-restored-p*
    (if if-already-restored
        (call-function if-already-restored "The image has already been restored.")
        (return-from restore-image)))
  (with-fatal-condition-handler ()
    (setf *lisp-interaction* lisp-interaction
          *image-restore-hook* restore-hook
          *image-prelude* prelude
          *image-restored-p* t)
    (call-image-restore-hook)
    (standard-eval-thunk prelude)
    (let ((results (multiple-value-list (call-function (or entry-point t)))))
      (if lisp-interaction (values-list results) (shell-boolean-exit (first results))))))

(defun refuse-image (functionality)
  (not-implemented-error functionality "JavaScript cannot save its heap. ~
                                        Make a program with `conscribe build --executable`."))

(defun dump-image (filename &key &allow-other-keys)
  (declare (ignore filename))
  (refuse-image 'dump-image))

(defun create-image (destination object-files &key &allow-other-keys)
  (declare (ignore destination object-files))
  (refuse-image 'create-image))
