(defstruct point x)

(fuzz #("(" "(" "(" ")" ")" ")" " " " " " . " "." "'" "`" "," ",@" ",." "\"" "\\" "|" ";" ":" "::" "#"
        "#'" "#(" "#3(" "#*" "#2*" "#\\" "#:" "#." "#1=" "#1#" "#2=" "#2#" "#+" "#-" "#|" "|#" "#a"
        "#0a" "#2a" "#b" "#x" "#36r" "#c" "#p" "#s" "#s(point " "#+(or " "#-(not " "#1=(" "#1#)"
        "#c(1 " "#a((1) " "0" "1" "9" "-" "+" "/" "e" "d" "1e" "1.5" "99999999999999999999" "nil" "t"
        "x" ":x " "cl" "and" "quote" "u+" "space" "*" "λ" "😀" "
")
      (lambda (text)
        (let ((*read-eval* nil) (*print-circle* t))
          (prin1-to-string (read-from-string text))
          (let ((*read-suppress* t))
            (read-from-string text)))))
