(defun encoded (format)
  (flex:with-output-to-sequence (octets)
    (let ((stream (flex:make-flexi-stream octets :external-format format)))
      (format stream "é ~a~&~5tend~%" 1/2))))

(dolist (format '(:utf-8 (:latin-1 :eol-style :crlf) (:utf-16 :little-endian nil) :utf-32le
                  (:code-page :id 850 :eol-style :cr)))
  (let ((octets (encoded format)))
    (format t "~s~%" octets)
    (flex:with-input-from-sequence (in octets)
      (let ((stream (flex:make-flexi-stream in :external-format format)))
        (format t "~s ~s~%" (char-code (peek-char nil stream))
                (loop for line = (read-line stream nil) while line collect line))))))

;; One stream serves for characters and octets, and can change its encoding on the way.
(let ((stream (flex:make-flexi-stream (flex:make-in-memory-input-stream #(40 49 32 50 41 7 233 195 169))
                                      :external-format :latin-1))
      (buffer (make-string 3 :initial-element #\.)))
  (format t "~s~%" (list (read-preserving-whitespace stream) (read-byte stream)
                         (char-code (read-char stream))))
  (setf (flex:flexi-stream-external-format stream) :utf-8)
  (format t "~s ~s ~s~%" (read-sequence buffer stream) buffer (flex:flexi-stream-position stream)))

(format t "~s~%" (flex:octet-length "a€" :external-format :utf-8))
(format t "~s~%" (handler-bind ((flex:external-format-encoding-error
                                  (lambda (condition) (use-value #\? condition))))
                   (flex:octets-to-string #(97 255 98) :external-format :ascii)))
