;;;; Quoting the words of commands for shells.

(in-package #:uiop)

(defun escape-token (token &key stream quote good-chars bad-chars escaper)
  "Each set of characters is a sequence or a predicate. ESCAPER writes a token that needs it."
  (flet ((among-p (char set) (if (functionp set) (funcall set char) (find char set))))
    (if (some (lambda (char)
                (if good-chars (not (among-p char good-chars)) (among-p char bad-chars)))
              token)
        (with-output (stream)
          (apply escaper token stream (and quote (list :quote quote))))
        (output-string token stream))))

(defun easy-sh-character-p (char)
  (or (alphanumericp char) (find char "+-_.,%@:/=")))

(defun escape-sh-token (token &optional destination)
  (with-output (out destination)
    (if (and (plusp (length token)) (every #'easy-sh-character-p token))
        (write-string token out)
        (format out "\"~{~:[~;\\~]~c~}\""
                (loop for char across token collect (find char "$`\\\"") collect char)))))

(defun escape-windows-token (token &optional destination)
  "Backslashes are doubled only where a quotation mark follows them."
  (with-output (out destination)
    (if (and (plusp (length token))
             (every (lambda (char) (or (alphanumericp char) (find char "+-_.,@:/="))) token))
        (write-string token out)
        (format out "\"~{~:[~;\\~]~c~}\""
                (loop for char across token
                      for index from 0
                      for next = (find #\\ token :start index :test #'char/=)
                      collect (member next '(nil #\"))
                      collect char)))))

(defun escape-shell-token (token &optional destination)
  (if (os-windows-p) (escape-windows-token token destination) (escape-sh-token token destination)))

(defun escape-command (command &optional destination (escaper 'escape-shell-token))
  (with-output (out destination)
    (if (stringp command)
        (write-string command out)
        (loop for (token . later) on command
              do (funcall escaper token out)
                 (when later (write-char #\Space out))))))

(defun escape-sh-command (command &optional destination)
  (escape-command command destination #'escape-sh-token))

(defun escape-windows-command (command &optional destination)
  (escape-command command destination #'escape-windows-token))

(defun escape-shell-command (command &optional destination)
  (escape-command command destination))

(defun command-words (command &optional (shellp (stringp command)))
  "The program and the arguments that carry out a command."
  (let ((words (if (stringp command) command (mapcar #'unix-namestring command))))
    (cond ((not shellp) (ensure-list words))
          ((os-windows-p) (list "cmd" "/c" (escape-command words)))
          (t (list "/bin/sh" "-c" (escape-command words))))))
