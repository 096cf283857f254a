(defparameter *arguments*
  #(0 1 3 -2 1/3 2.5 -1d10 1e-7 #c(1 2) #\x "text" "~a" "" nil t (1 2) ((1 2) (3)) (1 . 2) #(1)))

(defun directive-pieces ()
  (let ((prefixes '("~" "~" "~" "~:" "~@" "~:@" "~2" "~0" "~-1" "~v" "~#" "~v,v" "~3,1,1,'*" "~,,v")))
    (coerce (append '("~" "x" " " "," "'" "/" "~/pprint-fill/" "~[a~;b~]" "~<a~;b~>" "~{~a~}")
                    (loop for character across "asdbxorpcfeg$%&|~t<>[];{}()*?^_iw/!
"
                          nconc (loop for prefix in prefixes
                                      collect (concatenate 'string prefix (list character)))))
            'vector)))

(defun random-arguments ()
  (loop repeat (next-random 6) collect (random-element *arguments*)))

(fuzz (directive-pieces)
      (lambda (text)
        (let ((arguments (random-arguments)))
          (macroexpand-1 `(formatter ,text))
          (apply #'format nil text arguments))))
