;;;; Other programs. One that is waited for is EXT's process, and one that is not is a CHILD.

(in-package #:sb-impl)

(defstruct (child (:copier nil))
  state input output error)

(deftype process () '(or ext:process child))

(defun process-p (object)
  (typep object 'process))

(defun launch-program (program arguments
                       &key input output (error :output) (if-output-exists :error)
                         (if-error-exists :error) (environment t) directory
                         (external-format :default)
                       &allow-other-keys)
  (let ((child (make-child))
        (handed-over '()))
    (flet ((channel (designator descriptor if-exists)
             "What the program is given, and our end of it if that is a pipe."
             (etypecase designator
               ((or null file-stream) designator)
               ((eql t) descriptor)
               ((eql :stream)
                (multiple-value-bind (ours theirs)
                    (sys::%system-call :open-pipe (zerop descriptor) 'character external-format)
                  (push theirs handed-over)
                  (values theirs ours)))
               ((or string pathname)
                (when (plusp descriptor)
                  (close (open designator :direction :output :if-exists if-exists
                                          :if-does-not-exist :create)))
                (first (push (open designator :direction (if (zerop descriptor) :input :output)
                                              :if-exists :append)
                             handed-over))))))
      (unwind-protect
           (let (source target errors)
             (setf (values source (child-input child)) (channel input 0 nil)
                   (values target (child-output child)) (channel output 1 if-output-exists)
                   (values errors (child-error child))
                   (if (eq error :output) target (channel error 2 if-error-exists)))
             (finish-output)
             (setf (child-state child)
                   (sys::%system-call :launch-program
                                      (cons (native-namestring program) arguments)
                                      (list source target errors)
                                      (native-pathname (file-path (or directory "")))
                                      environment))
             child)
        (mapc #'close handed-over)))))

(defun run-program (program arguments &rest options
                    &key (wait t) input pty status-hook &allow-other-keys)
  (when pty (error "Cannot run ~a on a pseudo-terminal." program))
  (if (and wait (not (eq input :stream)))
      (let ((process (apply #'ext:run-program program arguments :allow-other-keys t options)))
        (when status-hook (funcall status-hook process))
        process)
      (let ((child (apply #'launch-program program arguments options)))
        (if wait (process-wait child) child))))

(defun child-outcome (child &optional waitp)
  "Its number, its exit code, and the signal that ended it."
  (sys::%system-call :program-state (child-state child) waitp))

(defun process-status (process)
  (if (child-p process)
      (multiple-value-bind (pid code signal) (child-outcome process)
        (declare (ignore pid))
        (cond (code :exited) (signal :signaled) (t :running)))
      (ext:process-status process)))

(defun process-exit-code (process)
  (if (child-p process)
      (multiple-value-bind (pid code signal) (child-outcome process)
        (declare (ignore pid))
        (or code signal))
      (ext:process-exit-code process)))

(defun process-pid (process)
  (and (child-p process) (values (child-outcome process))))

(defun process-input (process)
  (and (child-p process) (child-input process)))

(defun process-output (process)
  (if (child-p process) (child-output process) (ext:process-output process)))

(defun process-error (process)
  (if (child-p process) (child-error process) (ext:process-error process)))

(defun process-alive-p (process)
  (eq (process-status process) :running))

(defun process-wait (process &optional check-for-stopped)
  (declare (ignore check-for-stopped))
  (when (child-p process) (child-outcome process t))
  process)

(defun process-kill (process signal &optional whom)
  (declare (ignore whom))
  (when (process-alive-p process)
    (sys::%system-call :signal-program (child-state process) signal)
    t))

(defun process-close (process)
  (dolist (stream (list (process-input process) (process-output process) (process-error process))
                  process)
    (when stream (close stream))))
