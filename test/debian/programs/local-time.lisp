(setf local-time:*default-timezone* local-time:+utc-zone+)

(defparameter *moment* (local-time:parse-timestring "2024-02-29T23:30:15.123456+02:00"))

(format t "~a ~d ~d~%" *moment* (local-time:timestamp-to-unix *moment*)
        (local-time:timestamp-to-universal *moment*))
(dolist (format (list local-time:+rfc-1123-format+ local-time:+asctime-format+
                      local-time:+iso-week-date-format+
                      '(:long-weekday ", " :ordinal-day " " :long-month " " :hour12 :ampm)))
  (write-line (local-time:format-timestring nil *moment* :format format)))

(loop for (amount unit) in '((1 :year) (-13 :month) (400 :day) (90 :minute) (876544000 :nsec))
      do (format t "~a~%" (local-time:timestamp+ *moment* amount unit)))
(format t "~a~%" (local-time:adjust-timestamp *moment* (offset :day-of-week :monday) (set :hour 0)))
(format t "~a~%" (local-time:timestamp-maximize-part *moment* :month))
(format t "~s~%" (local-time:timestamp-difference *moment* (local-time:unix-to-timestamp 0)))
(format t "~s~%" (multiple-value-list (local-time:decode-timestamp *moment*)))
(format t "~s~%" (local-time:parse-timestring "2024-13-01" :fail-on-error nil))

(local-time:define-timezone *oslo* #p"/usr/share/zoneinfo/Europe/Oslo" :load t)
(dolist (month '(1 7))
  (write-line (local-time:format-timestring nil (local-time:encode-timestamp 0 0 0 12 1 month 2020)
                                            :timezone *oslo*)))

(let ((*readtable* (copy-readtable)))
  (local-time:enable-read-macros)
  (format t "~s~%" (local-time:timestamp< (read-from-string "@1999-12-31T23:59:59Z") *moment*)))
