;;;; Running a program to its end.

(in-package #:uiop)

(define-condition subprocess-error (error)
  ((code :initarg :code :initform nil :reader subprocess-error-code)
   (command :initarg :command :initform nil :reader subprocess-error-command)
   (process :initarg :process :initform nil :reader subprocess-error-process))
  (:report (lambda (condition stream)
             (format stream "Subprocess with command ~s~% exited with error code ~d"
                     (subprocess-error-command condition) (subprocess-error-code condition)))))

;;; Reading forms needs the whole compiler, so each of these is linked only if its keyword is mentioned.
(setf (get :forms 'slurper) (lambda (input &key count &allow-other-keys)
                              (slurp-stream-forms input :count count)))

(setf (get :form 'slurper) (lambda (input &key (at 0) &allow-other-keys)
                             (slurp-stream-form input :at at)))

(defgeneric slurp-input-stream (processor input &key &allow-other-keys)
  (:documentation "Reads a stream as the :OUTPUT argument of RUN-PROGRAM asks.")
  (:method (processor input &rest options &key (at 0) count stripped element-type buffer-size
                                            linewise prefix (if-exists :supersede)
                                            (if-does-not-exist :create))
    (typecase processor
      (null nil)
      ((member :string string) (slurp-stream-string input :stripped stripped))
      ((eql :lines) (slurp-stream-lines input :count count))
      ((eql :line) (slurp-stream-line input :at at))
      ((eql t) (apply #'slurp-input-stream *standard-output* input options))
      (stream (copy-stream-to-stream input processor :linewise linewise :prefix prefix
                                                     :element-type element-type
                                                     :buffer-size buffer-size))
      (pathname (with-output-file (output processor :if-exists if-exists
                                                    :if-does-not-exist if-does-not-exist)
                  (apply #'slurp-input-stream output input options)))
      (function (funcall processor input))
      (cons (apply (first processor) input (rest processor)))
      (t (apply (or (and (keywordp processor) (get processor 'slurper))
                    (parameter-error "~s cannot process output with ~s."
                                     'slurp-input-stream processor))
                input options)))))

(defgeneric vomit-output-stream (processor output &key &allow-other-keys)
  (:documentation "Writes to a stream as the :INPUT argument of RUN-PROGRAM asks.")
  (:method (processor output &rest options &key element-type buffer-size linewise prefix fresh-line
                                             terpri (if-does-not-exist :error))
    (typecase processor
      (null nil)
      ((eql t) (apply #'vomit-output-stream *standard-input* output options))
      (string (write-string processor output)
       (when fresh-line (fresh-line output))
       (when terpri (terpri output)))
      (stream (copy-stream-to-stream processor output :linewise linewise :prefix prefix
                                                      :element-type element-type
                                                      :buffer-size buffer-size))
      (pathname (with-input-file (input processor :if-does-not-exist if-does-not-exist)
                  (apply #'vomit-output-stream input output options)))
      (function (funcall processor output))
      (cons (apply (first processor) output (rest processor)))
      (t (parameter-error "~s cannot produce input from ~s." 'vomit-output-stream processor)))))

(defun call-processor (function processor stream)
  "A list that does not start with a function has a processor and its keyword arguments."
  (values (if (and (consp processor)
                   (typep (first processor) '(or (not (or function symbol)) keyword
                                              (member t string))))
              (apply function (first processor) stream (rest processor))
              (funcall function processor stream))))

(defun direct-p (designator)
  "Whether the program is given this as it is, with no processing."
  (or (typep designator '(or (member nil :interactive :output) string pathname))
      (eq designator *original-input*)
      (standard-descriptor designator)))

(defun call-with-prepared-input (input formats function)
  (if (direct-p input)
      (funcall function input)
      (with-temporary-file (:pathname file)
        (apply #'call-with-output-file file
               (lambda (stream) (call-processor #'vomit-output-stream input stream))
               :if-exists :supersede formats)
        (funcall function file))))

(defun call-with-collected-output (processor formats function)
  "FUNCTION runs the program, with the destination that it is given. Returns the processor's result."
  (if (direct-p processor)
      (progn (funcall function processor) nil)
      (with-temporary-file (:pathname file)
        (funcall function file)
        (apply #'call-with-input-file file
               (lambda (stream) (call-processor #'slurp-input-stream processor stream))
               formats))))

(defun run-with-files (words &key input output error-output directory (environment nil environmentp)
                               (if-input-does-not-exist :error) (if-output-exists :supersede)
                               (if-error-output-exists :supersede) &allow-other-keys)
  "Returns the exit code."
  (flet ((plain (designator)
           (typecase designator
             ((eql :interactive) t)
             (string (pathname designator))
             (t (or (eq designator *original-input*) designator)))))
    (when (typep input '(or string pathname))
      (close (open input :if-does-not-exist if-input-does-not-exist)))
    (let ((process (apply #'conscribe.ext:run-program (native-pathname (first words) nil) (rest words)
                          :search t :input (plain input) :output (plain output)
                          :error (plain error-output) :if-output-exists if-output-exists
                          :if-error-exists if-error-output-exists :directory (or directory (getcwd))
                          (and environmentp (list :environment environment)))))
      (+ (conscribe.ext:process-exit-code process)
         (if (eq (conscribe.ext:process-status process) :signaled) 128 0)))))

(defun run-with-live-output (words processor options)
  "Returns the exit code, and the result of the processor, which reads while the program runs."
  (let ((info (apply #'launch-program words :output :stream :force-shell nil options))
        (result nil))
    (unwind-protect
         (setf result (call-processor #'slurp-input-stream processor (process-info-output info)))
      (close-streams info))
    (values (wait-process info) result)))

(defun run-program (command &rest options &key input output error-output ignore-error-status
                                            (force-shell (stringp command))
                                            (element-type *default-stream-element-type*)
                                            (external-format *utf-8-external-format*)
                    &allow-other-keys)
  "Runs a shell command, or a list of a program and its arguments, to its end.
Returns the results of OUTPUT and ERROR-OUTPUT, and the exit code."
  (when (member :stream (list input output error-output))
    (parameter-error "~s has no :STREAM. Use ~s." 'run-program 'launch-program))
  (let ((words (command-words command (or force-shell (stringp command))))
        (formats (list :element-type element-type :external-format external-format))
        (output (resolved-stream output *standard-output*))
        result errors code)
    (flet ((run (input error-output)
             (let ((options (list* :input input :error-output error-output options)))
               (if (and (typep output '(or function stream)) (not (direct-p output)) (os-unix-p))
                   (setf (values code result) (run-with-live-output words output options))
                   (setf result (call-with-collected-output
                                 output formats
                                 (lambda (output)
                                   (setf code (apply #'run-with-files words :output output
                                                     options)))))))))
      (call-with-prepared-input
       (resolved-stream input *standard-input*) formats
       (lambda (input)
         (setf errors (call-with-collected-output (resolved-stream error-output *error-output*)
                                                  formats
                                                  (lambda (errors) (run input errors)))))))
    (unless (or (zerop code) ignore-error-status)
      (cerror "Ignore the exit code." 'subprocess-error
              :command command :code code :process (make-instance 'process-info :exit-code code)))
    (values result errors code)))
