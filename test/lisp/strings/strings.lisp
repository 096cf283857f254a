;;; String access, case, trimming and comparison.

(defun window (text start length)
  (make-array length :element-type 'character
                     :displaced-to (copy-seq text) :displaced-index-offset start))

(check (list (string 'abc) (string #\a) (string nil) (make-string 3 :initial-element #\z))
       ("ABC" "a" "NIL" "zzz"))
(check (let ((string (string-upcase "abc"))) (setf (char string 1) #\-) string) "A-C")
(check (char (make-array 3 :element-type 'character :initial-contents "abc" :fill-pointer 1) 2)
       #\c)

(check (list (string-upcase "hello" :start 1 :end 3) (string-downcase 'abc)
             (string-capitalize "it's 3RD-rate"))
       ("hELlo" "abc" "It'S 3rd-Rate"))
(check (map 'list #'char-code (string-upcase (map 'string #'code-char '(#xdf #xe9 #x10428))))
       (223 201 66560))
(check (let ((view (window "abcdef" 2 3)))
         (nstring-upcase view :start 1)
         (values (array-displacement view)))
       "abcDEf")
(check (let* ((original (copy-seq "ABC")) (copy (string-upcase original)))
         (setf (char copy 0) #\x)
         original)
       "ABC")

(check (list (string-trim " " "  a b ") (string-left-trim '(#\a) "aaba")
             (string-right-trim #(#\B) 'abb))
       ("a b" "ba" "A"))
(check (list (string-trim "ab" "abba") (string-trim "c" (window "abcdef" 2 3))) ("" "de"))

(check (list (string= "abc" 'abc) (string-equal "abc" 'abc) (string= "cde" (window "abcdef" 2 3)))
       (nil t t))
(check (list (string< "abc" "abd") (string< "ab" "abc") (string< "abc" "abc")
             (string<= "abc" "abc"))
       (2 2 nil 3))
(check (list (string> "xxb" "a" :start1 2) (string/= "abc" "xab" :start2 1) (string-lessp "_" "A"))
       (2 2 0))

;; A vector of element type NIL is a string, as the standard has it. SBCL differs.
#-sbcl
(check (let ((empty (make-array 0 :element-type nil)))
         (list (simple-string-p empty) (string= empty "") (string-upcase empty)
               (string-trim " " empty) (parse-integer empty :junk-allowed t)))
       (t t "" "" nil))

;; Order is by code point, not by UTF-16 unit.
(check (string< (string (code-char #xffff)) (string (code-char #x10000))) 0)

(check-error (char "abc" 3) type-error)
(check-error (schar (window "abc" 0 2) 0) type-error)
(check-error (setf (char (make-string 1 :element-type 'base-char) 0) (code-char 955)) type-error)
(check-error (string 1) type-error)
(check-error (string= "a" "b" :end1 2) type-error)
(check-error (nstring-upcase 'abc) type-error)
