(define-condition knock () ())
(define-condition loud-knock (knock error) ())

(check (signal 'knock) nil)
(check (handler-case (values 1 2) (error () 3)) 1 2)
(check (handler-case (error 'loud-knock) (warning () 1) (knock () (values 2 3)) (error () 4)) 2 3)
(check (handler-case (values 1 2) (:no-error (a b) (list b a))) (2 1))
(check (handler-case (handler-case 1 (error () :inner) (:no-error (a) (error "~a" a)))
         (error () :outer))
       :outer)
(check (ignore-errors (values)))
(check (multiple-value-bind (value condition) (ignore-errors (error "No ~{~a~^, ~}." '(1 2)))
         (list value (princ-to-string condition)))
       (nil "No 1, 2."))

;;; Handlers run innermost first, and in order within one form.
(check (let ((seen '()))
         (handler-bind ((knock (lambda (c) (declare (ignore c)) (push :outer seen))))
           (handler-bind ((knock (lambda (c) (declare (ignore c)) (push :first seen)))
                          (condition (lambda (c) (declare (ignore c)) (push :second seen))))
             (signal 'knock)))
         (reverse seen))
       (:first :second :outer))

;;; A handler does not see its own cluster.
(check (let ((count 0))
         (handler-bind ((knock (lambda (c) (incf count) (signal c))))
           (signal 'knock))
         count)
       1)

(defvar *depth* :outside)
(check (block found
         (handler-bind ((error (lambda (c) (declare (ignore c)) (return-from found *depth*))))
           (let ((*depth* :inside)) (error "x"))))
       :inside)
(check (handler-case (let ((*depth* :inside)) (error "x")) (error () *depth*)) :outside)

(check (block entered
         (let ((*debugger-hook* (lambda (c hook)
                                  (declare (ignore hook))
                                  (return-from entered (list (type-of c) *debugger-hook*)))))
           (invoke-debugger (make-condition 'knock))))
       (knock nil))

(check (with-output-to-string (*error-output*) (handler-bind ((warning #'muffle-warning)) (warn "x")))
       "")
(check-error (warn 'knock) type-error)
(check-error (error (make-condition 'knock) :extra 1) type-error)
(check-error (make-condition 'cons) error)

(check (let ((*print-base* 16))
         (princ-to-string (nth-value 1 (ignore-errors (error "~a ~s ~d~~" "a" "b" 17)))))
       "a \"b\" 17~")
