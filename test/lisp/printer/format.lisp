;;; The directives of FORMAT. Each control string is tried both compiled and interpreted.

(defun interpreted (control &rest arguments) (apply #'format nil control arguments))
(defmacro both (control &rest arguments)
  `(let ((compiled (format nil ,control ,@arguments))
         (interpreted (interpreted ,control ,@arguments)))
     (if (string= compiled interpreted) compiled (list compiled interpreted))))
(defun bracketed (stream object colon at &rest parameters)
  (format stream "[~a ~a ~a ~a]" object colon at parameters))

(check (both "~a ~s ~w ~:a" "a" "b" "c" nil) "a \"b\" \"c\" ()")
(check (both "~5a|~5@a|~5,3,1,'.a|~v,,,vs|" 1 2 3 4 #\* 5) "1    |    2|3....|5***|")
(check (both "~c~:c~@c" #\a #\Space #\b) "aSpace#\\b")
(check (both "~d ~@d ~:d ~8,'0b ~o ~x ~,,'.,2:d" 1 2 -1234567 5 8 255 12345)
       "1 +2 -1,234,567 00000101 10 FF 1.23.45")
(check (both "~5d ~x ~3r ~vr ~vr" 'a '(10) 5 2 5 nil 5) "A (A) 12 101 five")
(check (both "~r, ~:r, ~:r, ~r" -1234567 112 40 (expt 10 21))
       "negative one million two hundred thirty-four thousand five hundred sixty-seven, one hundred twelfth, fortieth, one sextillion")
(check (both "~@r ~:@r" 1994 1994) "MCMXCIV MDCCCCLXXXXIIII")
(check (both "~d pig~:p, ~d fl~:@p" 1 2) "1 pig, 2 flies")
(check (both "~f ~f ~f ~,2f ~,0f" 1.5 1e10 1/4 3.14159 2.5) "1.5 10000000000.0 0.25 3.14 3.")
(check (both "~,2f ~,2f ~,2f ~,2f" 0.125 0.005 0.999 -0.001) "0.13 0.00 1.00 -0.00")
(check (both "~,10f ~,20f" 0.1 0.1d0) "0.1000000000 0.10000000000000000000")
(check (both "~6,2f|~4f|~3f|~3,1,,'*f|~,1,2@f|~5f|" 1.5 0.01234 0.001 123.0 0.5 'a)
       "  1.50|.012|0.0|***|+50.0|A    |")
(check (both "~e ~,2e ~10,3,2e ~,2,,0e ~,1,,-2e ~,1,,2e" 1.0 1234.5d0 -0.00125 5.0 64.25 28.0)
       "1.0e+0 1.23d+3 -1.250e-03 0.50e+1 0.006e+4 28.e+0")
(check (both "~g|~8,2g|~,2g|" 1.0 12.5 1250.5) "1.    | 13.    |1.25e+3|")
(check (both "~$ ~3,2$ ~,,8@$ ~,,8,'*:$" 1.5 0.25 2 -3) "1.50 00.250    +2.00 -***3.00")
(check (both "a~%~&b~2&c~~~v~~
         d~:
 e" 2)
       "a
b

c~~~d e")
(check (both "ab~5t|~2,4t|~3,4@t|") "ab   |    |     |")
(check (both "~(A B~) ~:(a b~) ~@(a B~) ~:@(a ~(B~)~)") "a b A B A b A B")
(check (both "~[a~;b~]~[a~:;c~]~:[n~;y~]~@[<~a>~]~@[x~]~#[none~;one~]" 1 9 t 5 nil) "bcy<5>none")
(check (both "~{~a~^, ~}|~2{~a~}|~{x~:}|~:{~a~a~:^;~}" '(1 2) '(1 2 3) nil '((1 2) (3 4)))
       "1, 2|12|x|12;34")
(check (both "~@{~a~0^~}~:@{~a~}" 1 '(2) '(3)) "123")
(check (both "~{~}~?~@?~a" "<~a>" '(1 2) "~a" '(3) "~a" 4 5) "<1><2>345")
(check (both "~a~:*~a~*~a~1@*~a" 1 2 3) "1132")
(check (both "a~1,2,3^b") "a")
(check (both "~10<a~;b~;c~>|~5:@<a~>|~5@<a~>|~6<a~;b~^~>|") "a   b    c|  a  |a    |     a|")
(check (both "~{~<~%~1,8:;~a ~>~}" '(one two three)) "ONE 
TWO 
THREE ")
(check (both "~1,v:/bracketed/" #\x 'a) "[A T NIL (1 x)]")
(check (both "~:<~a ~_~a~:> ~@<;; ~@;a~%b~:>" '(1 2)) "(1 2) ;; a
      ;; b")
(check (format nil (formatter "~a-~a") 1 2) "1-2")
(check (funcall (formatter "~a") (make-broadcast-stream) 1 2 3) (2 3))
(check (let ((text (make-array 0 :element-type 'character :fill-pointer 0 :adjustable t)))
         (list (format text "~a" 12) (copy-seq text)))
       (nil "12"))
(check (let ((count 0)) (format nil "~a" (incf count) (incf count)) count) 2)
(check (let ((*query-io* (make-two-way-stream (make-string-input-stream (format nil "what~%yes~%n~%"))
                                              (make-broadcast-stream))))
         (list (yes-or-no-p "Go ~a?" 'on) (y-or-n-p)))
       (t nil))
(check-error (interpreted "~a") error)
(check-error (interpreted "~q") error)
(check-error (interpreted "~{") error)
(check-error (interpreted "~1,2%") error)
(check-error (interpreted "~:*") error)
(check-error (interpreted "~<~w~>" 1) error)
(check-error (interpreted "~{~a~}" 1) type-error)

;; Edge cases: a bignum parameter, a body that is only an ignored newline, no room for any digit,
;; and minimum padding with nothing to go between.
(check (both "~vd~va" (- (expt 10 20)) 1 (- (expt 10 20)) 2) "12")
(check (interpreted (format nil "~~@{~~~%~~}")) "")
(check (both "~0,0f" 0.01) "0.")
(check (both "~2,,3<abc~>") "abc")

;; A surrogate is one character as a parameter too.
(check (map 'list #'char-code (interpreted (format nil "~~3,'~cd" (code-char #xd800)) 1))
       (#xd800 #xd800 49))
