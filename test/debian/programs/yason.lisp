(defparameter *text*
  "{\"name\": \"caf\\u00e9 \\ud83d\\ude00\", \"sizes\": [1, -2.5, 1e3, 12345678901234567890],
    \"flags\": [true, false, null], \"nested\": {\"empty\": [], \"quote\": \"a\\\"b\\n\"}}")

(format t "~s~%" (yason:parse *text* :object-as :alist))
(format t "~s~%" (yason:parse *text* :object-as :plist :json-arrays-as-vectors t
                                     :json-booleans-as-symbols t :json-nulls-as-keyword t))
(yason:encode (yason:parse *text*) *standard-output*)
(terpri)
(yason:encode (yason:parse *text*) (yason:make-json-output-stream *standard-output* :indent 2))
(terpri)

(defstruct point x y)
(defmethod yason:encode ((point point) &optional (stream *standard-output*))
  (yason:with-output (stream)
    (yason:with-object ()
      (yason:encode-object-element "x" (point-x point))
      (yason:encode-object-element "y" (point-y point)))))
(yason:encode (vector (make-point :x 1/2 :y 1d-7) "tab	"))
(terpri)

(write-line (yason:with-output-to-string* ()
              (yason:with-array ()
                (dotimes (index 3) (yason:encode-array-element (expt 10 (* 9 index)))))))
(dolist (bad '("[1, 2" "{\"a\" 1}" "tru"))
  (format t "~s: ~a~%" bad (handler-case (yason:parse bad)
                             (end-of-file () "ends early")
                             (error () "is malformed"))))
