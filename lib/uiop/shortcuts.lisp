;;;; Reading the targets of Windows' .lnk files.

(in-package #:uiop)

(defun read-little-endian (stream &optional (bytes 4))
  (loop for index below bytes sum (ash (read-byte stream) (* 8 index))))

(defun read-null-terminated-string (stream)
  (coerce (loop for code = (read-byte stream) until (zerop code) collect (code-char code)) 'string))

(defun parse-file-location-info (stream)
  "The path in a LinkInfo structure, at whose start the stream is."
  (let ((start (file-position stream)))
    (labels ((field (offset)
               (file-position stream (+ start offset))
               (read-little-endian stream))
             (text (offset)
               (file-position stream (+ start offset))
               (read-null-terminated-string stream)))
      (let ((flags (field 8))
            (network (field 20)))
        (and (plusp (field 0))
             (logtest flags 3)
             (strcat (text (if (logbitp 0 flags) (field 16) (+ network (field (+ network 8)))))
                     (text (field 24))))))))

(defun parse-windows-shortcut (pathname)
  "NIL if the file is not a shortcut to a file."
  (with-open-file (stream pathname :element-type '(unsigned-byte 8))
    (handler-case
        (when (and (= (read-little-endian stream) 76)
                   (= (read-little-endian stream 16) #x46000000000000c00000000000021401))
          (let ((flags (read-little-endian stream)))
            (file-position stream 76)
            (when (logbitp 0 flags)
              (file-position stream (+ 78 (read-little-endian stream 2))))
            (and (logbitp 1 flags) (parse-file-location-info stream))))
      (end-of-file () nil))))
