(format t "~{~s~%~}"
        (list (cl-utilities:split-sequence #\, "a,,b") (cl-utilities:extrema '(3 1 2 1) #'<)
              (cl-utilities:expt-mod 7 300 1000000007)
              (cl-utilities:rotate-byte 5 (byte 32 0) #xdeadbeef)
              (funcall (cl-utilities:compose #'1+ #'abs) -2)
              (cl-utilities:collecting (dotimes (index 3) (cl-utilities:collect index)))
              (cl-utilities:copy-array #2a((1 2) (3 4)))))
