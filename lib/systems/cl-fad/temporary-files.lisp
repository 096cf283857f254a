(in-package #:cl-fad)

(defvar *default-template* "TEMPORARY-FILES:TEMP-%")

(define-condition invalid-temporary-pathname-template (simple-error) ())
(define-condition cannot-create-temporary-file (simple-error) ())

(defun random-string ()
  (format nil "~36,8,'0r" (random (expt 36 8) (make-random-state t))))

(defun fill-template (template text)
  "TEMPLATE with TEXT for its percent sign. The host TEMPORARY-FILES is the temporary directory."
  (unless (find #\% template)
    (error 'invalid-temporary-pathname-template
           :format-control "The template ~s has no percent sign." :format-arguments (list template)))
  (let ((name (uiop:frob-substrings template '("%") text))
        (host "TEMPORARY-FILES:"))
    (if (uiop:string-prefix-p host (string-upcase name))
        (merge-pathnames (string-downcase (subseq name (length host))) (uiop:temporary-directory))
        (pathname name))))

(defun open-temporary (&rest options &key (template *default-template*) (max-tries 10000)
                                          (generate-random-string 'random-string)
                                          (direction :output) &allow-other-keys)
  (check-type direction (member :output :io))
  (loop repeat max-tries
        do (let ((stream (apply #'open (fill-template template (funcall generate-random-string))
                                :direction direction :if-exists nil :allow-other-keys t options)))
             (when stream (return stream)))
        finally (error 'cannot-create-temporary-file
                       :format-control "No new file fits the template ~s."
                       :format-arguments (list template))))

(defmacro with-output-to-temporary-file ((stream &rest options) &body body)
  "Returns the pathname of the file, which is kept."
  `(with-open-stream (,stream (open-temporary ,@options))
     ,@body
     (pathname ,stream)))

(defmacro with-open-temporary-file ((stream &rest options &key keep &allow-other-keys) &body body)
  (let ((file (gensym "FILE")))
    `(let ((,file (open-temporary ,@(uiop:remove-plist-key :keep options))))
       (unwind-protect (with-open-stream (,stream ,file) ,@body)
         (unless ,keep (uiop:delete-file-if-exists (pathname ,file)))))))
