;;;; The process and its files.

(in-package #:sb-impl)

(defun node-process ()
  (or (js:global "process") (error "There is no process here: this is not Node.")))

(defun node-module (name)
  (js:call (node-process) "getBuiltinModule" name))

(defun sb-unix:unix-getpid ()
  (values (js:ref (node-process) "pid")))

(defvar *posix-argv* (cons "conscribe" (ext:command-line-arguments)))

(defvar *core-pathname* nil)
(defvar *runtime-pathname* nil)
(defvar *ed-functions* '())
(defvar *exit-timeout* 60)
(defvar *init-hooks* '())
(defvar *module-provider-functions* '())
(defvar *save-hooks* '())

(defvar *stdin* *standard-input*)
(defvar *stdout* *standard-output*)
(defvar *stderr* *error-output*)
(defvar *tty* *terminal-io*)

(deftype fd-stream () 'file-stream)

(defun fd-stream-p (object)
  (typep object 'file-stream))

(defun posix-getenv (name)
  (ext:getenv name))

(defun posix-environ ()
  (let ((entries '()))
    (js:do-iterable (name (js:call (js:global "Object") "keys" (js:ref (node-process) "env")))
      (push (concatenate 'string name "=" (ext:getenv name)) entries))
    (nreverse entries)))

(defun exit (&key code abort timeout)
  (declare (ignore timeout))
  (ext:exit :code (or code (if abort 1 0)) :abort abort))

(defun quit (&key recklessly-p (unix-status 0))
  (exit :code unix-status :abort recklessly-p))

(defun os-exit (code &key abort)
  (declare (ignore abort))
  (exit :code code :abort t))

(defun save-lisp-and-die (file &key &allow-other-keys)
  (error "Cannot save ~a: Conscribe has no images. Make a program with `conscribe build'." file))

;;; Build tools keep these in tables of loaders, whether or not they have any C to load.
(defun sb-alien:load-shared-object (file &key dont-save)
  (declare (ignore dont-save))
  (error "Cannot load ~a: Conscribe has no foreign calls." file))

(defun sb-alien:load-foreign (files &rest options)
  (declare (ignore options))
  (sb-alien:load-shared-object files))

(defun report-and-exit (condition hook)
  (declare (ignore hook))
  (format *error-output* "~&Unhandled ~s: ~a~%" (type-of condition) condition)
  (exit :code 1 :abort t))

(defun disable-debugger ()
  (setf *invoke-debugger-hook* 'report-and-exit))

(defun enable-debugger ()
  (when (eq *invoke-debugger-hook* 'report-and-exit)
    (setf *invoke-debugger-hook* nil)))

(defun get-time-of-day ()
  "Seconds and microseconds since 1970."
  (multiple-value-bind (seconds milliseconds) (floor (js:call (js:global "Date") "now") 1000)
    (values seconds (* milliseconds 1000))))

(defun sb-unix:unix-gettimeofday ()
  (multiple-value-call #'values t (get-time-of-day) nil nil))

;;; Files

(defun native-namestring (pathname &key as-file)
  (let ((name (ext:native-namestring pathname)))
    (if (and as-file (> (length name) 1)) (string-right-trim "/" name) name)))

(defun parse-native-namestring (thing &optional host defaults &key (start 0) end junk-allowed
                                                                as-directory)
  (declare (ignore host defaults junk-allowed))
  (if (stringp thing)
      (let ((name (subseq thing start end)))
        (values (ext:parse-native-namestring
                 (if (and as-directory (string/= name "") (char/= (char name (1- (length name))) #\/))
                     (concatenate 'string name "/")
                     name))
                (or end (length thing))))
      (values (pathname thing) start)))

(defun native-pathname (designator)
  (values (parse-native-namestring designator)))

(defun sb-unix:posix-getcwd/ ()
  (let ((*default-pathname-defaults* #p""))
    (native-namestring (truename "./"))))

(defun sb-unix:posix-getcwd ()
  (native-namestring (native-pathname (sb-unix:posix-getcwd/)) :as-file t))

(defun file-path (designator)
  "A string is the operating system's name for a file, and a pathname is merged first."
  (let ((name (if (stringp designator)
                  designator
                  (native-namestring (merge-pathnames designator)))))
    (if (eql (position #\/ name) 0) name (concatenate 'string (sb-unix:posix-getcwd/) name))))

(defun delete-directory (directory &key recursive)
  (sys::%system-call :remove-directory (native-pathname (file-path (pathname directory))) recursive)
  directory)
