;; A ~/.../ that is put together at run time may name a standard function.
(write-line (format nil (substitute #\~ #\! "!:/pprint-linear/") '(1 2)))
