(defun complaint (text)
  (handler-case (progn (read-from-string text) "")
    (error (condition) (princ-to-string condition))))

(defun mentions (phrase text) (and (search phrase (complaint text)) t))

(check (mentions "levels deep" (make-string 100000 :initial-element #\()) t)
(check (mentions "levels deep" (make-string 100000 :initial-element #\')) t)
(check (mentions "at most" "#99999999999(a)") t)
(check (mentions "circular" "#+#1=(or #1#) a") t)
(check (mentions "no-break space" (format nil "a~cb:c" (code-char #xa0))) t)
(check (mentions "typographic quote" (format nil "\"text~c)" (code-char #x201d))) t)
(check (length (read-from-string (format nil "(~{~a ~})" (make-list 200000)))) 200000)

;; Any text gives an object or a reader's condition.
(check (let ((alphabet "()'`,@.#\\|\":;*=+-/ 019aAcCeprsx")
             (seed 1)
             (*read-eval* nil)
             (*package* (make-package "FUZZ" :use '())))
         (flet ((next-char ()
                  (setf seed (mod (* seed 48271) 2147483647))
                  (char alphabet (mod seed (length alphabet)))))
           (loop repeat 20000
                 for text = (map-into (make-string 10) #'next-char)
                 unless (handler-case (progn (read-from-string text) t)
                          ((or reader-error end-of-file simple-error type-error) () t)
                          (error () nil))
                   collect text)))
       nil)

;;; Circular parts of an array.
(check-error (read-from-string "#a(#1=(1 . #1#) t)") reader-error)
(check-error (read-from-string "#a((2) t . #1=(1 . #1#))") reader-error)
(check-error (read-from-string "#a((1) #1=(or . #1#) 1)") reader-error)
