;;; Feeds seeded random text to a parser, which must give a value or signal a Lisp error.
;;; It prints the inputs for which JavaScript threw instead.

(defvar *seed* 1)

(defun next-random (limit)
  (setf *seed* (mod (* *seed* 48271) 2147483647))
  (mod *seed* limit))

(defun random-element (vector)
  (aref vector (next-random (length vector))))

(defun random-text (pieces most)
  (with-output-to-string (out)
    (dotimes (index (1+ (next-random most)))
      (write-string (random-element pieces) out))))

(defun engine-error-p (condition)
  "A handler can catch what JavaScript throws too, but that would be luck."
  (or (not (typep condition 'error))
      (let ((report (let ((*print-circle* t)) (princ-to-string condition))))
        (or (and (search "is not a function" report) (not (search "function name" report)))
            (some (lambda (words) (search words report))
                  '("Cannot read prop" "Cannot set prop" "Cannot convert" "Cannot mix"
                    "undefined is" "is not iterable" "[object " "NaN"))))))

(defun fuzz (pieces parser &optional (most-pieces 10))
  (let ((count (parse-integer (first (ext:command-line-arguments)))))
    (dotimes (index count)
      (let ((text (random-text pieces most-pieces)))
        (handler-case (funcall parser text)
          (serious-condition (condition)
            (when (engine-error-p condition)
              (format t "~s: ~a~%" text condition))))))
    (format t "tried ~d~%" count)))
