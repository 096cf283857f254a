;;;; Running other programs.

(in-package #:uiop)

(define-condition subprocess-error (error)
  ((code :initarg :code :reader subprocess-error-code)
   (command :initarg :command :reader subprocess-error-command))
  (:report (lambda (condition stream)
             (format stream "Subprocess with command ~s~% exited with error code ~d"
                     (subprocess-error-command condition) (subprocess-error-code condition)))))

(defun escape-sh-token (token &optional destination)
  (with-output (out destination)
    (if (and (plusp (length token))
             (every (lambda (char) (or (alphanumericp char) (find char "+-_.,%@:/="))) token))
        (write-string token out)
        (format out "\"~{~:[~;\\~]~c~}\""
                (loop for char across token collect (find char "$`\\\"") collect char)))))

(defun escape-command (command &optional destination (escaper #'escape-sh-token))
  (with-output (out destination)
    (if (stringp command)
        (write-string command out)
        (format out "~{~a~^ ~}" (mapcar (lambda (token) (funcall escaper token nil)) command)))))

(defun escape-sh-command (command &optional destination)
  (escape-command command destination))

(defun escape-shell-command (command &optional destination)
  (escape-command command destination))

(defun escape-shell-token (token &optional destination)
  (escape-sh-token token destination))

(defun slurp-input-stream (processor input &rest options)
  "Reads a stream as a :OUTPUT argument of RUN-PROGRAM asks."
  (typecase processor
    ((member :string string) (apply #'slurp-stream-string input options))
    ((eql :lines) (apply #'slurp-stream-lines input options))
    ((eql :line) (apply #'slurp-stream-line input options))
    ((eql :forms) (apply #'slurp-stream-forms input options))
    ((eql :form) (apply #'slurp-stream-form input options))
    ((eql t) (copy-stream-to-stream input *standard-output*))
    (stream (copy-stream-to-stream input processor))
    ((cons (or keyword (eql string))) (apply #'slurp-input-stream (first processor) input
                                             (rest processor)))
    (cons (apply (first processor) input (rest processor)))
    (t (funcall processor input))))

(defun program-output (destination)
  "What to pass to EXT:RUN-PROGRAM. All that needs processing is first collected in a string."
  (typecase destination
    ((or null (eql :output)) destination)
    ((eql :interactive) t)
    (t (make-string-output-stream))))

(defun deliver-output (destination collected if-exists)
  (when (streamp collected)
    (with-input-from-string (input (get-output-stream-string collected))
      (if (typep destination '(or string pathname))
          (with-output-file (output destination :if-exists if-exists)
            (copy-stream-to-stream input output))
          (values (slurp-input-stream destination input))))))

(defun program-input (source)
  (typecase source
    ((or null stream pathname) source)
    (string (parse-native-namestring source))
    ((member t :interactive) t)
    ((cons string) (make-string-input-stream (first source)))
    (t (make-string-input-stream (with-output-to-string (output) (funcall source output))))))

(defun shell-exit-code (process)
  "As a shell reports it: 128 is added to the number of a signal."
  (+ (conscribe.ext:process-exit-code process)
     (if (eq (conscribe.ext:process-status process) :signaled) 128 0)))

(defun run-program (command &key input output error-output ignore-error-status force-shell directory
                              (if-output-exists :supersede) (if-error-output-exists :supersede)
                              (external-format :utf-8) &allow-other-keys)
  "Runs a shell command, or a list of a program and its arguments, to its end.
Returns the results of OUTPUT and ERROR-OUTPUT, and the exit code."
  (let* ((words (if (stringp command) command (mapcar #'unix-namestring command)))
         (arguments (if (or force-shell (stringp command))
                        (list "/bin/sh" "-c" (escape-command words))
                        words))
         (collected-output (program-output output))
         (collected-errors (program-output error-output))
         (code (shell-exit-code
                (conscribe.ext:run-program (parse-native-namestring (first arguments)) (rest arguments)
                                 :search t :input (program-input input)
                                 :output collected-output :error collected-errors
                                 :directory (or directory (get-pathname-defaults))
                                 :external-format external-format))))
    (multiple-value-prog1
        (values (deliver-output output collected-output if-output-exists)
                (deliver-output (if (eq error-output t) *error-output* error-output)
                                collected-errors if-error-output-exists)
                code)
      (unless (or (zerop code) ignore-error-status)
        (cerror "Ignore the exit code." 'subprocess-error :command command :code code)))))
