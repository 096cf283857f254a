(defparameter *text* (map 'string #'code-char '(72 233 8364 1046 128512)))

(dolist (encoding '(:utf-8 :utf-16 :utf-16le :utf-16be :utf-32le :utf-32be :utf-8b))
  (let ((octets (babel:string-to-octets *text* :encoding encoding)))
    (format t "~a ~s ~a~%" encoding octets
            (string= *text* (babel:octets-to-string octets :encoding encoding)))))

(dolist (encoding '(:ascii :latin-1 :iso-8859-5 :iso-8859-15 :cp1251 :cp1252 :koi8-r :ebcdic-us))
  (format t "~a ~s~%" encoding (babel:string-to-octets *text* :encoding encoding :errorp nil)))

(dolist (encoding '(:eucjp :cp932 :gbk))
  (format t "~a ~s~%" encoding (babel:string-to-octets "日本" :encoding encoding)))

(format t "~s~%" (multiple-value-list (babel:string-size-in-octets *text* :encoding :utf-8)))
(dolist (octets '((97 226 130) (192 128) (237 160 128) (255)))
  (let ((vector (coerce octets '(vector (unsigned-byte 8)))))
    (format t "~s ~s~%"
            (handler-case (babel:octets-to-string vector :encoding :utf-8)
              (babel-encodings:character-decoding-error (condition) (type-of condition)))
            (map 'list #'char-code (babel:octets-to-string vector :encoding :utf-8 :errorp nil)))))
(format t "~d encodings~%" (length (babel:list-character-encodings)))
