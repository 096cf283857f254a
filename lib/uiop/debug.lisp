;;;; What UIOP-DEBUG loads into the current package.

(defmacro dbg (tag &rest forms)
  "Prints the tag, then each form with its values, unless the tag is NIL. Returns the last values."
  (let ((shown (gensym "TAG"))
        (results (gensym "RESULTS")))
    `(let ((,shown ,tag)
           (,results '()))
       (when ,shown (format *error-output* "~&~a~%" ,shown))
       ,@(loop for (form . later) on forms
               collect `(when ,(if later shown t)
                          (setf ,results (multiple-value-list ,form))
                          (when ,shown (format *error-output* "~&  ~s =>~{ ~s~}~%" ',form ,results))))
       (values-list ,results))))
