;;; PARSE-INTEGER

(check (parse-integer "  -42 ") -42 6)
(check (parse-integer "-0") 0 2)
(check (parse-integer "zZ" :radix 36) 1295 2)
(check (parse-integer "123456789012345678901234567890") 123456789012345678901234567890 30)
(check (parse-integer "000000000000000000000000000007") 7 30)
(check (parse-integer "a123b" :start 1 :end 4) 123 4)
(check (parse-integer "12 x" :junk-allowed t) 12 2)
(check (parse-integer " +" :junk-allowed t) nil 2)
(check (parse-integer
        (make-array 4 :element-type 'character :initial-contents "1234" :fill-pointer 2))
       12 2)

(check-error (parse-integer "") parse-error)
(check-error (parse-integer "1 2") parse-error)
(check-error (parse-integer "1" :radix 37) type-error)
