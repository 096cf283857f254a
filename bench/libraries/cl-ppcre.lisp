;;;; Searches, splits and rewrites the lines of a server's log.

(defun log-line ()
  (format nil "~d.~d.~d.~d ~a@~a.org [2020-~2,'0d-~2,'0d] \"~a /~a/~a.html\" ~d ~{~a~^ ~}"
          (next-random 256) (next-random 256) (next-random 256) (next-random 256)
          (random-word) (random-word) (1+ (next-random 12)) (1+ (next-random 28))
          (if (zerop (next-random 3)) "POST" "GET") (random-word) (random-word)
          (+ 200 (next-random 300)) (loop repeat 8 collect (random-word))))

(defparameter *lines* (loop repeat 2000 collect (log-line)))

(defun line-score (line)
  (+ (or (ppcre:register-groups-bind ((#'parse-integer month day))
             ("\\[\\d{4}-(\\d\\d)-(\\d\\d)\\]" line)
           (* month day))
         0)
     (length (ppcre:scan-to-strings "[\\w.]+@\\w+\\.(?:com|org|net)" line))
     (or (ppcre:scan "(?i)\"(get|put) /[a-m]\\w*/.*?\\.html\" [45]" line) 0)
     (length (ppcre:all-matches "\\b(\\w)\\w*\\1\\b" line))
     (length (ppcre:split "\\s+" line))
     (length (ppcre:regex-replace-all "(\\d+)\\.(\\d+)" line "\\2:\\1:"))))

(defun bench ()
  (let ((sum 0))
    (dotimes (pass 8 sum)
      (dolist (line *lines*)
        (setf sum (mix sum (line-score line)))))))
