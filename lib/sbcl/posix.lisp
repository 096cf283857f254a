;;;; The parts of SB-POSIX that take names of files, and those about the process, on Node.

(defpackage #:sb-posix
  (:use #:common-lisp)
  (:shadow #:time #:truncate)
  (:export #:access #:chdir #:chmod #:enoent #:eexist #:f-ok #:getcwd #:getegid #:getenv #:geteuid
           #:getgid #:getpid #:getppid #:getuid #:kill #:link #:lstat #:mkdir #:mkdtemp #:putenv
           #:r-ok #:readlink #:rename #:rmdir #:s-isdir #:s-islnk #:s-isreg #:setenv #:sigint
           #:sigkill #:sigterm #:stat #:stat-atime #:stat-ctime #:stat-dev #:stat-gid #:stat-ino
           #:stat-mode #:stat-mtime #:stat-nlink #:stat-size #:stat-uid #:symlink #:syscall-errno
           #:syscall-error #:time #:truncate #:unlink #:unsetenv #:utimes #:w-ok #:x-ok))

(in-package #:sb-impl)

(macrolet ((define-constants (&rest plist)
             `(progn ,@(loop for (name value) on plist by #'cddr
                             collect `(defconstant ,name ,value)))))
  (define-constants sb-posix:f-ok 0 sb-posix:x-ok 1 sb-posix:w-ok 2 sb-posix:r-ok 4
                    sb-posix:sigint 2 sb-posix:sigkill 9 sb-posix:sigterm 15
                    sb-posix:enoent 2 sb-posix:eexist 17))

(define-condition sb-posix:syscall-error (error)
  ((errno :initarg :errno :reader sb-posix:syscall-errno)
   (reason :initarg :reason :initform "A system call failed." :reader syscall-reason))
  (:report (lambda (condition stream) (princ (syscall-reason condition) stream))))

(defun system-call (object name &rest arguments)
  "Returns 0 for a call that has no result."
  (handler-case (or (js:call (js:ref object name) "apply" object (js:to-js arguments)) 0)
    (js:error (condition)
      (let ((thrown (js:error-value condition)))
        (error 'sb-posix:syscall-error :errno (abs (or (js:ref thrown "errno") 0))
                                       :reason (js:ref thrown "message"))))))

(defun file-call (name &rest arguments)
  (apply #'system-call (node-module "node:fs") name arguments))

(defun sb-posix:getcwd ()
  (sb-unix:posix-getcwd))

(defun sb-posix:chdir (directory)
  (file-call "accessSync" (file-path directory))
  (sys::%system-call :change-directory
                     (truename (parse-native-namestring (file-path directory) nil nil
                                                        :as-directory t)))
  0)

(defun sb-posix:access (file mode) (file-call "accessSync" (file-path file) mode))
(defun sb-posix:chmod (file mode) (file-call "chmodSync" (file-path file) mode))
(defun sb-posix:link (old new) (file-call "linkSync" (file-path old) (file-path new)))
(defun sb-posix:mkdir (directory mode) (file-call "mkdirSync" (file-path directory) mode))
(defun sb-posix:readlink (file) (file-call "readlinkSync" (file-path file)))
(defun sb-posix:rename (old new) (file-call "renameSync" (file-path old) (file-path new)))
(defun sb-posix:rmdir (directory) (file-call "rmdirSync" (file-path directory)))
(defun sb-posix:truncate (file length) (file-call "truncateSync" (file-path file) length))
(defun sb-posix:unlink (file) (file-call "unlinkSync" (file-path file)))

(defun sb-posix:symlink (target link)
  (file-call "symlinkSync" (if (stringp target) target (file-path target)) (file-path link)))

(defun sb-posix:mkdtemp (template)
  (let ((path (file-path template)))
    (file-call "mkdtempSync" (subseq path 0 (search "XXXXXX" path :from-end t)))))

(defun sb-posix:utimes (file &optional (accessed (sb-posix:time)) (modified (sb-posix:time)))
  (file-call "utimesSync" (file-path file) accessed modified))

;;; The status of a file is Node's own object.

(deftype sb-posix:stat () 'js:object)

(defun sb-posix:stat (file) (file-call "statSync" (file-path file)))
(defun sb-posix:lstat (file) (file-call "lstatSync" (file-path file)))

(macrolet ((define-readers (unit &rest plist)
             `(progn ,@(loop for (name property) on plist by #'cddr
                             collect `(defun ,name (status)
                                        (values (floor (js:ref status ,property) ,unit)))))))
  (define-readers 1 sb-posix:stat-dev "dev" sb-posix:stat-gid "gid" sb-posix:stat-ino "ino"
                    sb-posix:stat-mode "mode" sb-posix:stat-nlink "nlink"
                    sb-posix:stat-size "size" sb-posix:stat-uid "uid")
  (define-readers 1000 sb-posix:stat-atime "atimeMs" sb-posix:stat-ctime "ctimeMs"
                       sb-posix:stat-mtime "mtimeMs"))

(defun file-kind (mode) (ldb (byte 4 12) mode))
(defun sb-posix:s-isdir (mode) (= (file-kind mode) 4))
(defun sb-posix:s-isreg (mode) (= (file-kind mode) 8))
(defun sb-posix:s-islnk (mode) (= (file-kind mode) 10))

;;; The process

(defun sb-posix:getpid () (sb-unix:unix-getpid))
(defun sb-posix:getppid () (values (js:ref (node-process) "ppid")))
(defun sb-posix:getuid () (system-call (node-process) "getuid"))
(defun sb-posix:geteuid () (system-call (node-process) "geteuid"))
(defun sb-posix:getgid () (system-call (node-process) "getgid"))
(defun sb-posix:getegid () (system-call (node-process) "getegid"))
(defun sb-posix:time () (values (get-time-of-day)))

(defun sb-posix:kill (pid signal)
  (system-call (node-process) "kill" pid signal)
  0)

(defun sb-posix:getenv (name)
  (ext:getenv name))

(defun sb-posix:setenv (name value overwrite)
  (unless (and (eql overwrite 0) (ext:getenv name))
    (sys::%setenv name value))
  0)

(defun sb-posix:putenv (assignment)
  (let ((sign (position #\= assignment)))
    (sb-posix:setenv (subseq assignment 0 sign) (subseq assignment (1+ sign)) 1)))

(defun sb-posix:unsetenv (name)
  (sys::%setenv name nil)
  0)

(provide "sb-posix")
(provide "SB-POSIX")
