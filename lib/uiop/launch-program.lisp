;;;; Programs that run while Lisp goes on.

(in-package #:uiop)

(defclass process-info ()
  ((process :initform nil)
   (input-stream :initform nil)
   (output-stream :initform nil)
   (error-output-stream :initform nil)
   (relays :initform '()
           :documentation "Each pipe whose text is to go to a Lisp stream, with that stream.")
   (exit-code :initarg :exit-code :initform nil)
   (signal-code :initform nil)))

(defun process-info-input (info) (slot-value info 'input-stream))
(defun process-info-output (info) (slot-value info 'output-stream))
(defun process-info-error-output (info) (slot-value info 'error-output-stream))

(defun process-info-pid (info)
  (if-let (process (slot-value info 'process))
    (values (conscribe.system::%system-call :program-state process nil))))

(defun resolved-stream (designator standard)
  "What T and synonym streams stand for."
  (typecase designator
    ((eql t) (resolved-stream standard nil))
    (synonym-stream (resolved-stream (symbol-value (synonym-stream-symbol designator)) nil))
    (t designator)))

(defun open-for-program (file if-exists)
  "A file that is replaced is emptied first, since the program writes to it after it is closed."
  (close (open file :direction :output :if-exists if-exists :if-does-not-exist :create))
  (open file :direction :output :if-exists :append))

(defun copy-to-nameless-file (input external-format)
  (with-temporary-file (:stream stream :pathname file :external-format external-format)
    (copy-stream-to-stream input stream)
    :close-stream
    (open file)))

(defun launch-program (command &key input (if-input-does-not-exist :error)
                                 output (if-output-exists :supersede)
                                 error-output (if-error-output-exists :supersede)
                                 (element-type *default-stream-element-type*)
                                 (external-format *utf-8-external-format*) directory
                                 (environment t) (force-shell (stringp command))
                       &allow-other-keys)
  "Starts a shell command, or a list of a program and its arguments, and returns at once."
  (let ((info (make-instance 'process-info))
        (handed-over '()))
    (labels ((hand-over (stream)
               (first (push stream handed-over)))
             (pipe (slot writingp)
               (multiple-value-bind (ours theirs)
                   (conscribe.system::%system-call :open-pipe writingp element-type external-format)
                 (when slot (setf (slot-value info slot) ours))
                 (values (hand-over theirs) ours)))
             (source (designator)
               (etypecase designator
                 ((or null file-stream) designator)
                 ((eql :interactive) 0)
                 ((eql :stream) (pipe 'input-stream t))
                 ((or string pathname)
                  (hand-over (open designator :if-does-not-exist if-input-does-not-exist)))
                 (stream (if (eq designator *original-input*)
                             0
                             (hand-over (copy-to-nameless-file designator external-format))))))
             (destination (designator own slot if-exists)
               (etypecase designator
                 ((or null file-stream) designator)
                 ((eql :interactive) own)
                 ((eql :stream) (pipe slot nil))
                 ((or string pathname) (hand-over (open-for-program designator if-exists)))
                 (stream (or (standard-descriptor designator)
                             (multiple-value-bind (theirs ours) (pipe nil nil)
                               (push (cons ours designator) (slot-value info 'relays))
                               theirs))))))
      (unwind-protect
           (let* ((input (source (resolved-stream input *standard-input*)))
                  (target (destination (resolved-stream output *standard-output*) 1 'output-stream
                                       if-output-exists))
                  (errors (if (eq error-output :output)
                              target
                              (destination (resolved-stream error-output *error-output*) 2
                                           'error-output-stream if-error-output-exists))))
             (finish-outputs output error-output)
             (setf (slot-value info 'process)
                   (conscribe.system::%system-call :launch-program
                    (command-words command force-shell) (list input target errors)
                    (if directory (ensure-directory-pathname directory) (getcwd)) environment))
             info)
        (mapc #'close handed-over)
        (unless (slot-value info 'process) (close-streams info))))))

(defun standard-descriptor (stream)
  (cond ((eq stream *original-output*) 1)
        ((eq stream *original-error-output*) 2)))

(defun relay-output (info)
  "Passes on what the program has written so far for Lisp streams."
  (loop for (pipe . stream) in (slot-value info 'relays)
        do (loop while (listen pipe) do (write-char (read-char pipe) stream))))

(defun close-relays (info)
  (loop for (pipe) in (shiftf (slot-value info 'relays) '()) do (close pipe)))

(defun update-process (info waitp)
  "Notes how the program ended, if it has."
  (with-slots (process exit-code signal-code) info
    (unless exit-code
      (multiple-value-bind (pid code signal) (conscribe.system::%system-call :program-state process waitp)
        (declare (ignore pid))
        (relay-output info)
        (when (or code signal)
          (close-relays info)
          (setf exit-code (or code (+ 128 signal))
                signal-code signal))))))

(defun process-alive-p (info)
  (update-process info nil)
  (null (slot-value info 'exit-code)))

(defun wait-process (info)
  "Returns the exit code. After a signal that is 128 more than its number, which is also returned."
  (with-slots (relays exit-code signal-code) info
    (loop while (and relays (process-alive-p info)) do (sleep 1/500))
    (update-process info t)
    (if signal-code (values exit-code signal-code) exit-code)))

(defun terminate-process (info &key urgent)
  (when (process-alive-p info)
    (conscribe.system::%system-call :signal-program (slot-value info 'process) (if urgent 9 15)))
  nil)

(defun close-streams (info)
  (close-relays info)
  (dolist (stream (list (process-info-error-output info) (process-info-output info)
                        (process-info-input info)))
    (when stream (close stream))))
