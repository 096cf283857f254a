;;;; Strings.

(in-package #:uiop)

(defvar +cr+ #.(string #\Return))
(defvar +lf+ #.(string #\Linefeed))
(defvar +crlf+ #.(coerce '(#\Return #\Linefeed) 'string))

(defvar +character-types+ #(base-char character))
(defconstant +max-character-type-index+ 1)
(defconstant +non-base-chars-exist-p+ t)

(defun character-type-index (character-or-type)
  (if (if (characterp character-or-type)
          (typep character-or-type 'base-char)
          (subtypep character-or-type 'base-char))
      0
      1))

(defun base-string-p (string)
  (every (lambda (char) (typep char 'base-char)) string))

(defun strings-common-element-type (strings)
  (if (every (lambda (part) (base-string-p (if (characterp part) (string part) part))) strings)
      'base-char
      'character))

(defun reduce/strcat (strings &key (key #'identity) (start 0) end)
  "Joins strings and characters. NIL counts as an empty string."
  (with-output-to-string (out)
    (map nil
         (lambda (item)
           (let ((part (funcall (or key #'identity) item)))
             (etypecase part
               (null)
               (character (write-char part out))
               (string (write-string part out)))))
         (subseq strings (or start 0) end))))

(defun strcat (&rest strings)
  (reduce/strcat strings))

(defun first-char (string)
  (and (stringp string) (plusp (length string)) (char string 0)))

(defun last-char (string)
  (and (stringp string) (plusp (length string)) (char string (1- (length string)))))

(defun split-string (string &key max (separator '(#\Space #\Tab)))
  "Splits at each separator character, from the right, into at most MAX parts."
  (loop with end = (length string)
        with parts = '()
        for count from 1
        for position = (and (not (and max (>= count max)))
                            (position-if (lambda (char) (find char separator)) string
                                         :end end :from-end t))
        while position
        do (push (subseq string (1+ position) end) parts)
           (setf end position)
        finally (return (and (plusp (length string)) (cons (subseq string 0 end) parts)))))

(defun string-prefix-p (prefix string)
  (let ((length (length (string prefix))))
    (and (<= length (length (string string))) (string= prefix string :end2 length))))

(defun string-suffix-p (string suffix)
  (let ((start (- (length (string string)) (length (string suffix)))))
    (and (>= start 0) (string= string suffix :start1 start))))

(defun string-enclosed-p (prefix string suffix)
  (and (string-prefix-p prefix string) (string-suffix-p string suffix)))

(defun stripln (string)
  "Returns the string without its line ending, and that ending."
  (let ((ending (find-if (lambda (ending) (string-suffix-p string ending))
                         (list +crlf+ +lf+ +cr+))))
    (values (subseq string 0 (- (length string) (length ending))) ending)))

(defun frob-substrings (string substrings &optional replacement)
  "Replaces the substrings, the earlier first. A function gets each match and a function to emit."
  (with-output-to-string (out)
    (labels ((emit (text) (princ text out))
             (frob (start end substrings)
               (let* ((substring (string (or (first substrings) "")))
                      (found (and (plusp (length substring))
                                  (search substring string :start2 start :end2 end))))
                 (cond ((null substrings) (emit (subseq string start end)))
                       ((null found) (frob start end (rest substrings)))
                       (t (frob start found (rest substrings))
                          (typecase replacement
                            (null)
                            (function (funcall replacement substring #'emit))
                            (t (emit replacement)))
                          (frob (+ found (length substring)) end substrings))))))
      (frob 0 (length string) substrings))))

(defun standard-case-symbol-name (designator)
  (if (stringp designator) (string-upcase designator) (string designator)))

(defun find-standard-case-symbol (name package &optional (error t))
  (find-symbol* (standard-case-symbol-name name)
                (if (stringp package) (standard-case-symbol-name package) package)
                error))
