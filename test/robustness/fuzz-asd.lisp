(require :asdf)

(defparameter *values*
  #("nil" "t" "1" "\"a\"" "\"\"" "\"../*\"" ":a" "#p\"a/\"" "(1 . 2)" "(\"a\")" "(\"fuzzed\")" "(nil)"
    "((:version \"a\" 1))" "((:feature))" "((:require 1))" "(:read-file-form 1)" "(:or (:not))"
    "((:file \"a\") (:file \"a\"))" "((:file \"a\" :depends-on (\"a\")))" "((:file))" "((:file 1))"
    "((:module \"m\" :components ((:static-file \"s\"))))" "((:unknown \"a\"))" "((:file . \"a\"))"
    "(test-op (o c))" "((test-op (load-op \"fuzzed\")))" "((load-op))" "#(1)" "#1=(\"a\" . #1#)"
    ":package-inferred-system"))

(defun option-pieces ()
  (coerce (append '(" (" ") " ":serial " " . ")
                  (loop for key in '(:depends-on :components :version :pathname :serial :class :perform
                                     :in-order-to :if-feature :defsystem-depends-on :entry-point
                                     :around-compile :default-component-class :description)
                        nconc (loop for value across *values*
                                    collect (format nil "~s ~a " key value))))
          'vector))

(with-open-file (out "a.lisp" :direction :output :if-exists :supersede)
  (print nil out))

(fuzz (option-pieces)
      (lambda (text)
        (with-open-file (out "fuzzed.asd" :direction :output :if-exists :supersede)
          (format out "(defsystem \"fuzzed\" ~a)" text))
        (asdf:clear-system "fuzzed")
        (handler-bind ((warning #'muffle-warning))
          (asdf:load-asd (truename "fuzzed.asd"))
          (asdf:load-system "fuzzed")))
      3)
