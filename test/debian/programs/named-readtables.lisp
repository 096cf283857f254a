(eval-when (:compile-toplevel :load-toplevel :execute)
  (named-readtables:defreadtable brackets
    (:merge :standard)
    (:macro-char #\[ (lambda (stream char)
                       (declare (ignore char))
                       (cons 'vector (read-delimited-list #\] stream t))))
    (:syntax-from :standard #\) #\]))
  (named-readtables:defreadtable shouting
    (:merge :standard)
    (:dispatch-macro-char #\# #\! (lambda (stream char count)
                                    (declare (ignore char))
                                    (format nil "~:@(~a~)~v,,,'!a" (read stream t nil t) (or count 1) ""))))
  (named-readtables:defreadtable both (:merge brackets shouting)))

(named-readtables:in-readtable both)
(format t "~s~%" [1 (+ 1 1) [#3!"three"]])
(named-readtables:in-readtable :standard)
(format t "~s~%" '[plain])

(let ((*readtable* (named-readtables:find-readtable :modern)))
  (write-line (symbol-name (read-from-string "mixedCase"))))
(format t "~s~%" (named-readtables:readtable-name (named-readtables:find-readtable 'both)))

(let ((rival (named-readtables:make-readtable 'rival :merge '(:standard))))
  (set-macro-character #\[ #'list nil rival)
  (format t "~s~%" (handler-case (named-readtables:merge-readtables-into rival 'brackets)
                     (named-readtables:reader-macro-conflict () :conflict)))
  (named-readtables:unregister-readtable 'rival)
  (format t "~s~%" (named-readtables:find-readtable 'rival)))
