(format t "~s~%" (cl-csv:read-csv (format nil "a,\"b,\"\"c\"\"\", d ~%1,,\"x~%y\"~%")))
(format t "~s~%" (remove #\Return (cl-csv:write-csv '((1 2.5 "a,b") (nil x "q\"")))))
