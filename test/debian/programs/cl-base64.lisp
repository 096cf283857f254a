(dolist (text '("" "f" "fo" "foo" "foob" "Many hands make light work."))
  (let ((encoded (base64:string-to-base64-string text)))
    (format t "~s ~s~%" encoded (base64:base64-string-to-string encoded))))

(let ((octets (make-array 64 :element-type '(unsigned-byte 8))))
  (dotimes (index 64) (setf (aref octets index) (mod (* index 251) 256)))
  (write-line (base64:usb8-array-to-base64-string octets :columns 32))
  (base64:usb8-array-to-base64-stream octets *standard-output* :uri t)
  (format t "~%~s~%" (equalp octets (base64:base64-string-to-usb8-array
                                     (base64:usb8-array-to-base64-string octets)))))

(dolist (integer (list 1 65535 (expt 2 53) (expt 7 40)))
  (let ((encoded (base64:integer-to-base64-string integer)))
    (format t "~a ~d~%" encoded (base64:base64-string-to-integer encoded))))

(dolist (bad '("Zm9*" "Zm9"))
  (format t "~a~%" (handler-case (base64:base64-string-to-string bad)
                     (base64:base64-error (condition) (type-of condition)))))
