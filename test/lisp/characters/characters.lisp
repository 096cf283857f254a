;;; Character properties, comparison and names.

(check (list (char< #\a #\b #\c) (char/= #\a #\b #\a) (char-equal #\a #\A) (char-lessp #\_ #\A))
       (t nil t t))
(check (list (character "a") (character 'b) (char-code (code-char #x1f600))) (#\a #\B 128512))
(check (list (digit-char-p #\7) (digit-char-p #\f 16) (digit-char-p #\8 8)
             (digit-char-p (code-char 1635)))
       (7 15 nil 3))
(check (list (digit-char 11 16) (digit-char 10) (digit-char (expt 10 30))) (#\B nil nil))
(check (list (standard-char-p #\Newline) (graphic-char-p #\Newline)
             (graphic-char-p (code-char 160)))
       (t nil t))
(check (list (alpha-char-p (code-char 20013)) (alphanumericp #\_) (alpha-char-p #\@)
             (alpha-char-p #\[))
       (t nil nil nil))

;; Only a one-to-one mapping counts as case: not sharp s, micro, dotless i or final sigma.
(check (loop for code in '(233 255 955 66600 223 181 305 962)
             collect (char-code (char-upcase (code-char code))))
       (201 376 923 66560 223 181 305 962))
(check (loop for code in '(#xc9 #x130 #x212a #x2160) collect (both-case-p (code-char code)))
       (t nil nil nil))

(check (mapcar #'char-name (list #\Space #\Nul #\Rubout #\a #\7 (code-char 233) (code-char 955)))
       ("Space" "Nul" "Rubout" "LATIN_SMALL_LETTER_A" "DIGIT_SEVEN" "LATIN_SMALL_LETTER_E_WITH_ACUTE" "GREEK_SMALL_LETTER_LAMDA"))
(check (loop for name in '("linefeed" "NULL" "Escape" "U+41" "no-break_space")
             collect (char-code (name-char name)))
       (10 0 27 65 160))
(check (list (name-char "a") (name-char "no such name") (name-char "constructor")) (nil nil nil))
(check (loop for code below 1000
             always (eql (name-char (char-name (code-char code))) (code-char code)))
       t)

(check-error (char-code 65) type-error)
(check-error (char= #\a "a") type-error)
(check-error (code-char -1) type-error)
(check-error (character "ab") type-error)
(check-error (digit-char-p #\1 1) type-error)

;;; Asking about a character twice, and about several properties, gives the same answers.
(check (loop repeat 2
             collect (loop for code in '(#x416 #x65e5 #x966 #x10ffff)
                           for char = (code-char code)
                           collect (list (alpha-char-p char) (upper-case-p char) (digit-char-p char)
                                         (eq char (code-char code)))))
       (((t t nil t) (t nil nil t) (nil nil 0 t) (nil nil nil t))
        ((t t nil t) (t nil nil t) (nil nil 0 t) (nil nil nil t))))
