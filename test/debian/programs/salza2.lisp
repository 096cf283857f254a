(let ((octets (map '(vector (unsigned-byte 8)) #'char-code
                   (format nil "~{~r ~}" (loop for number below 300 collect number)))))
  (dolist (compressor '(salza2:deflate-compressor salza2:zlib-compressor salza2:gzip-compressor))
    (let ((packed (salza2:compress-data octets compressor)))
      (format t "~d ~s~%" (length packed) (subseq packed (- (length packed) 40))))))
