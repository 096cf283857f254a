(dolist (text '("abbbc12" "xac" "ac7"))
  (format t "~s~%" (multiple-value-list (regex:scan-str (regex:compile-str "a(b*)c([0-9]+)") text))))
