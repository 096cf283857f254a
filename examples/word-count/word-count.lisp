;;; A command-line tool that lists the most frequent words of files, or of standard input.

(js:import "node:util" (parse-args "parseArgs"))

(defparameter *usage* "Usage: word-count [--top N] [--json] [FILE...]")

(defun parse-options (arguments)
  (parse-args (js:object "args" (js:to-js arguments)
                         "allowPositionals" t
                         "options" (js:object "top" (js:object "type" "string" "default" "10")
                                              "json" (js:object "type" "boolean")))))

(ext:defgenerator words (stream)
  (loop for line = (read-line stream nil)
        while line
        do (js:do-iterable (match (js:call line "matchAll" (js:inline "/[\\p{L}']+/gu")))
             (ext:yield (string-downcase (js:ref match 0))))))

(defun count-words (stream counts)
  (ext:do-generator (word (words stream))
    (incf (gethash word counts 0))))

(defun most-frequent (counts limit)
  "A list of (WORD COUNT), the highest count first and ties in alphabetical order."
  (let* ((entries (loop for word being the hash-keys of counts using (hash-value count)
                        collect (list word count)))
         (ranked (stable-sort (sort entries #'string< :key #'first) #'> :key #'second)))
    (subseq ranked 0 (min limit (length ranked)))))

(defun main (arguments)
  (let* ((options (parse-options arguments))
         (limit (parse-integer (js:ref options "values" "top")))
         (files (js:to-lisp (js:ref options "positionals")))
         (counts (make-hash-table :test #'equal)))
    (if (zerop (length files))
        (count-words *standard-input* counts)
        (loop for file across files
              do (with-open-file (stream file) (count-words stream counts))))
    (let ((entries (most-frequent counts limit)))
      (if (js:ref options "values" "json")
          (write-line (js:call (js:global "JSON") "stringify" (js:to-js entries)))
          (loop for (word count) in entries do (format t "~6d  ~a~%" count word))))))

(handler-case (main (ext:command-line-arguments))
  (error (condition)
    (format *error-output* "word-count: ~a~%~a~%" condition *usage*)
    (ext:exit :code 2)))
