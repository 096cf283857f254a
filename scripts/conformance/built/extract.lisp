;;; Loads a chapter of the ANSI test suite, in the suite's folder, and prints each of its tests and
;;; of its other top-level forms as a line of JSON after @@.

(defpackage #:extraction
  (:use #:common-lisp)
  (:export #:extract))

(in-package #:extraction)

(defvar *loaded* '())

(defvar *source* nil
  "The text of the form in hand, if it has a #. whose value might not be printable.")

(defun rt (name)
  (find-symbol name "REGRESSION-TEST"))

(defun write-json (value)
  (etypecase value
    (string (write-char #\")
            (loop for char across value
                  do (if (or (char< char #\Space) (find char "\"\\"))
                         (format t "\\u~4,'0x" (char-code char))
                         (write-char char)))
            (write-char #\"))
    (list (write-char #\[)
          (loop for (item . more) on value
                do (write-json item)
                   (when more (write-char #\,)))
          (write-char #\]))))

(defun emit (&rest fields)
  (format t "~&@@{")
  (loop for (key value . more) on fields by #'cddr
        do (format t "\"~(~a~)\":" key)
           (write-json value)
           (when more (write-char #\,)))
  (format t "}~%"))

(defmethod print-object ((package package) stream)
  (format stream "#.(cl:find-package ~s)" (package-name package)))

(defun text-of (form)
  "Empty if the form holds an object that cannot be read back."
  (with-standard-io-syntax
    (let ((*package* (find-package "CL-TEST"))
          (*print-circle* t))
      (handler-case (prin1-to-string form)
        (print-not-readable () "")))))

(defun atoms-of (form)
  (let ((seen (make-hash-table :test 'eq))
        (atoms '()))
    (labels ((visit (object)
               (unless (shiftf (gethash object seen) t)
                 (typecase object
                   (cons (visit (car object)) (visit (cdr object)))
                   (simple-vector (map nil #'visit object))
                   ((or symbol string) (push object atoms))))))
      (visit form))
    atoms))

(defun package-key (name)
  (concatenate 'string "package " (string name)))

(defun unevaluated-source ()
  (let ((*readtable* (copy-readtable)))
    (set-dispatch-macro-character #\# #\. (get-dispatch-macro-character #\# #\'))
    (read-from-string *source*)))

(defun mentions-of (form)
  "The names of the symbols in FORM, and of the packages that it may mean."
  (loop for atom in (atoms-of (list form (and *source* (unevaluated-source))))
        for home = (and (symbolp atom) (not (keywordp atom)) (symbol-package atom))
        collect (package-key (if home (package-name home) atom))
        when home collect (symbol-name atom)))

(defun standardp (symbol)
  (or (keywordp symbol) (eq (symbol-package symbol) (find-package "COMMON-LISP"))))

(defun meanings-of (symbol)
  (list (fboundp symbol) (boundp symbol) (find-class symbol nil)))

(defun subjects-of (form)
  "The symbols that FORM defines or adds to, as far as its first elements show."
  (let ((head (symbol-name (first form))))
    (remove-if (lambda (atom) (or (stringp atom) (standardp atom)))
               (cond ((string= head "DEFMETHOD")
                      (if (and (symbolp (second form)) (standardp (second form)))
                          (mapcar (lambda (item) (and (consp item) (find-if #'symbolp (rest item))))
                                  (find-if #'consp form))
                          (atoms-of (second form))))
                     ((string= head "DECLAIM") (atoms-of (last (second form))))
                     ((or (eql 0 (search "DEF" head)) (string= head "SETQ"))
                      (and (not (eq (first form) 'defstruct)) (atoms-of (second form))))))))

(defun emit-test (entry)
  (let* ((name (funcall (rt "NAME") entry))
         (test (list* (funcall (rt "FORM") entry) (funcall (rt "VALS") entry)))
         (text (or *source* (text-of `(,(rt "DEFTEST") ,name ,@test)))))
    (emit :file (namestring *load-truename*)
          :name (symbol-name name)
          :text (if (string= text "") text (format nil "(cl-user::try-test ~a)" text))
          :mentions (mentions-of test))))

(defun record (form)
  "Evaluates FORM, and prints the tests that it adds, and itself unless that is all it does."
  (let* ((symbols (remove-if #'stringp (atoms-of (list form (macroexpand-1 form)))))
         (meanings (mapcar #'meanings-of symbols))
         (packages (list-all-packages))
         (tail (and (boundp (rt "*ENTRIES-TAIL*")) (symbol-value (rt "*ENTRIES-TAIL*"))))
         (text (or *source* (text-of form))))
    (eval form)
    (let ((defined (loop for symbol in symbols
                         for old in meanings
                         unless (equal old (meanings-of symbol)) collect symbol))
          (made (set-difference (list-all-packages) packages)))
      (dolist (entry (rest tail))
        (unless (funcall (rt "HAS-DISABLED-NOTE") entry)
          (let ((*source* (and (eq (first form) (rt "DEFTEST")) *source*)))
            (emit-test entry))))
      (when (or defined (null (rest tail)))
        (emit :file (namestring *load-truename*)
              :text text
              :mentions (mentions-of form)
              :defines (append (mapcar #'symbol-name (append defined (subjects-of form)))
                               (mapcar #'package-key (mapcar #'package-name made))))))))

(defun loaderp (object)
  (and (symbolp object)
       (member object '("LOAD" "LOAD-HERE" "COMPILE-AND-LOAD") :test #'string=)))

(defun process (form &optional *source*)
  (let ((head (and (consp form) (first form))))
    (cond ((not (and head (symbolp head))))
          ((or (eq head 'in-package) (and (eq head 'declaim) (eq (first (second form)) 'optimize)))
           (eval form))
          ((eq head 'progn) (mapc #'process (rest form)))
          ((and (macro-function head)
                (not (or (standardp head) (loaderp head) (eq head (rt "DEFTEST")))))
           (process (macroexpand-1 form)))
          ((or (string= (pathname-name *load-truename*) "load")
               (eq head 'load)
               (member 'cl-user::compile-and-load (atoms-of form)))
           (eval (subst-if 'load-file #'loaderp form)))
          (t (record form)))))

(defun process-text (text)
  (loop for start = 0 then end
        for (form end) = (multiple-value-list (read-from-string text nil text :start start))
        until (eq form text)
        do (process form (and (search "#." text :start2 start :end2 end)
                              (subseq text start end)))))

(defun file-text (path)
  (with-open-file (in path)
    (let ((text (make-string (file-length in))))
      (subseq text 0 (read-sequence text in)))))

(defun load-file (path)
  (let* ((*load-truename* (or (and *load-truename* (probe-file (merge-pathnames path *load-truename*)))
                              (truename path)))
         (*load-pathname* *load-truename*)
         (*package* *package*))
    (unless (member *load-truename* *loaded* :test #'equal)
      (push *load-truename* *loaded*)
      (process-text (file-text *load-truename*)))))

(defun extract (chapter)
  (setf *default-pathname-defaults* (truename "./"))
  (setf (logical-pathname-translations "ANSI-TESTS")
        `(("AUX;*.*.*" ,(merge-pathnames "auxiliary/"))))
  (load "rt-package.lsp")
  (load "cl-test-package.lsp")
  (let ((*package* (find-package "CL-TEST")))
    (mapc #'load-file
          (list "rt.lsp" "auxiliary/ansi-aux-macros.lsp" "universe.lsp" "auxiliary/random-aux.lsp"
                "auxiliary/ansi-aux.lsp" "cl-symbol-names.lsp" "notes.lsp"
                (concatenate 'string chapter "/load.lsp"))))
  (values))
