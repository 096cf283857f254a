(dolist (text (list "" "abc" "café" (make-string 1000 :initial-element #\x)))
  (format t "~(~{~2,'0x~}~)~%" (coerce (md5:md5sum-string text :external-format :utf-8) 'list)))
