;;;; This process and its surroundings.

(in-package #:uiop)

(defun featurep (expression &optional (features *features*))
  (flet ((holds (part) (featurep part features)))
    (if (atom expression)
        (and (member expression features) t)
        (ecase (first expression)
          ((:not not) (not (holds (second expression))))
          ((:or or) (some #'holds (rest expression)))
          ((:and and) (every #'holds (rest expression)))))))

(defun operating-system ()
  (let ((name (software-type)))
    (flet ((named (part) (search part name :test #'char-equal)))
      (cond ((named "linux") :linux)
            ((named "darwin") :macosx)
            ((named "win") :win)
            (t :unix)))))

(defun os-windows-p () (eq (operating-system) :win))
(defun os-macosx-p () (eq (operating-system) :macosx))
(defun os-unix-p () (not (os-windows-p)))

(defmacro os-cond (&rest clauses)
  `(cond ,@clauses))

(defun architecture () :javascript)
(defun implementation-type () :conscribe)
(defun lisp-version-string () (lisp-implementation-version))
(defun hostname () (machine-instance))

(defun implementation-identifier ()
  (format nil "conscribe-~a-~(~a-~a~)" (lisp-version-string) (operating-system) (architecture)))

(defun getenv (name)
  (conscribe.ext:getenv (string name)))

(defun getenvp (name)
  (let ((value (getenv name)))
    (and (not (emptyp value)) value)))

(defun getcwd ()
  (truename (with-pathname-defaults () (probe-file "./"))))

(defun call-with-current-directory (directory thunk)
  "Files and RUN-PROGRAM go by *DEFAULT-PATHNAME-DEFAULTS*, so that is all that changes."
  (let ((*default-pathname-defaults* (if directory
                                         (truename (ensure-directory-pathname directory))
                                         *default-pathname-defaults*)))
    (funcall thunk)))

(defmacro with-current-directory ((&optional directory) &body body)
  `(call-with-current-directory ,directory (lambda () ,@body)))

(defun xdg-directory (variable default subpaths)
  (reduce (lambda (directory subpath) (subpathname* directory subpath))
          (remove nil subpaths)
          :initial-value (or (parse-native-namestring (getenvp variable) :ensure-directory t)
                             (subpathname (user-homedir-pathname) default))))

(defun xdg-directories (variable default subpaths)
  (loop for name in (split-string (or (getenvp variable) default) :separator ":")
        collect (reduce #'subpathname* subpaths
                        :initial-value (parse-native-namestring name :ensure-directory t))))

(defun xdg-cache-home (&rest subpaths) (xdg-directory "XDG_CACHE_HOME" ".cache/" subpaths))
(defun xdg-config-home (&rest subpaths) (xdg-directory "XDG_CONFIG_HOME" ".config/" subpaths))
(defun xdg-data-home (&rest subpaths) (xdg-directory "XDG_DATA_HOME" ".local/share/" subpaths))
(defun xdg-config-dirs (&rest subpaths) (xdg-directories "XDG_CONFIG_DIRS" "/etc/xdg" subpaths))

(defun xdg-data-dirs (&rest subpaths)
  (xdg-directories "XDG_DATA_DIRS" "/usr/local/share:/usr/share" subpaths))

(defvar *command-line-arguments* (conscribe.ext:command-line-arguments))
(defvar *lisp-interaction* nil)

(defun argv0 () "conscribe")
(defun command-line-arguments () (conscribe.ext:command-line-arguments))
(defun raw-command-line-arguments () (cons (argv0) (command-line-arguments)))

(defun quit (&optional (code 0) (finish-output t))
  (declare (ignore finish-output))
  (conscribe.ext:exit :code code))

(defun die (code control &rest arguments)
  (format *error-output* "~&~?~&" control arguments)
  (quit code))

(defun shell-boolean-exit (successp)
  (quit (if successp 0 1)))

(defun print-backtrace (&key (stream *error-output*) count condition)
  (declare (ignore condition))
  (conscribe.ext:print-backtrace :stream stream :count (or count most-positive-fixnum)))

(defun print-condition-backtrace (condition &key (stream *error-output*) count)
  (print-backtrace :stream stream :count count)
  (format stream "~&Above backtrace due to this condition:~%~a~&" condition))

(defmacro with-fatal-condition-handler ((&optional) &body body)
  `(handler-bind ((serious-condition
                    (lambda (condition) (die 99 "Fatal condition:~%~a" condition))))
     ,@body))

;;; A program loads its files each time that it starts, so no image is ever dumped or restored.

(defvar *image-dump-hook* '())
(defvar *image-restore-hook* '())
(defvar *implementation-type* :conscribe)
(defvar *user-cache* nil)

(defun register-image-restore-hook (hook &optional (call-now-p t))
  (register-hook-function '*image-restore-hook* hook call-now-p))

(defun register-image-dump-hook (hook &optional call-now-p)
  (register-hook-function '*image-dump-hook* hook call-now-p))
