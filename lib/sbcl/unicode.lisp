;;;; The parts of SB-UNICODE that JavaScript has the tables for.

(in-package #:sb-impl)

(defun has-property-p (character property)
  (values (js:call (js:new (js:global "RegExp") (concatenate 'string "\\p{" property "}") "u")
                   "test" character)))

(defun sb-unicode:alphabetic-p (character) (has-property-p character "Alphabetic"))
(defun sb-unicode:cased-p (character) (has-property-p character "Cased"))
(defun sb-unicode:lowercase-p (character) (has-property-p character "Lowercase"))
(defun sb-unicode:uppercase-p (character) (has-property-p character "Uppercase"))
(defun sb-unicode:whitespace-p (character) (has-property-p character "White_Space"))

(defun sb-unicode:general-category (character)
  (find-if (lambda (category) (has-property-p character (string-capitalize category)))
           '(:ll :lu :nd :zs :po :lo :lt :lm :mn :mc :me :nl :no :pc :pd :ps :pe :pi :pf
             :sm :sc :sk :so :zl :zp :cc :cf :cs :co :cn)))

(defun sb-unicode:normalize-string (string &optional (form :nfd))
  (values (js:call string "normalize" (symbol-name form))))

(defun sb-unicode:normalized-p (string &optional (form :nfd))
  (string= string (sb-unicode:normalize-string string form)))

(defun sb-unicode:uppercase (string &key locale)
  (values (js:call string "toLocaleUpperCase" (string (or locale :en)))))

(defun sb-unicode:lowercase (string &key locale)
  (values (js:call string "toLocaleLowerCase" (string (or locale :en)))))

(defun sb-unicode:casefold (string)
  "Each character is taken alone, so that a final sigma is folded as any other."
  (format nil "~{~a~}"
          (map 'list (lambda (character) (sb-unicode:lowercase (string character)))
               (sb-unicode:uppercase string))))
