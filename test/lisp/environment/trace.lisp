(defun traced-fact (n) (if (< n 2) (values 1 :base) (* n (traced-fact (1- n)))))
(defun traced-caller (n) (+ 1 (traced-fact n)))
(declaim (notinline traced-loop))
(defun traced-loop (n) (if (zerop n) :done (traced-loop (1- n))))
(defun (setf traced-head) (value list) (setf (car list) value))
(defgeneric traced-generic (x))
(defmethod traced-generic ((x integer)) (call-next-method))
(defmethod traced-generic (x) (throw :out x))
(defclass traced-box () ((item :initform 7 :reader traced-item)))

(defmacro trace-lines (specification &body body)
  `(with-input-from-string
       (in (with-output-to-string (*trace-output*)
             (trace ,@specification)
             (unwind-protect (progn ,@body) (untrace))))
     (loop for line = (read-line in nil) while line collect line)))

(check (trace-lines (traced-fact) (traced-fact 2))
       ("  0: (TRACED-FACT 2)" "    1: (TRACED-FACT 1)"
        "    1: TRACED-FACT returned 1 :BASE" "  0: TRACED-FACT returned 2"))
(check (length (trace-lines (traced-loop) (traced-loop 2))) 6)
(check (length (trace-lines ((setf traced-head)) (setf (traced-head (list 1)) 2))) 2)
(check (trace-lines (traced-fact :condition (= (ext:arg 0) 2) :print (* 2 (ext:arg 0))
                                 :print-after :end)
         (traced-fact 3))
       ("  0: (TRACED-FACT 2)" "  0: (* 2 (CONSCRIBE.EXT:ARG 0)) = 4"
        "  0: TRACED-FACT returned 2" "  0: :END = :END"))
(check (trace-lines (traced-fact :wherein traced-caller) (traced-fact 0) (traced-caller 1))
       ("  0: (TRACED-FACT 1)" "  0: TRACED-FACT returned 1 :BASE"))
(check (trace-lines (traced-generic :methods t) (catch :out (traced-generic 1)))
       ("  0: (TRACED-GENERIC 1)"
        "    1: ((METHOD TRACED-GENERIC (INTEGER)) 1)"
        "      2: ((METHOD TRACED-GENERIC (T)) 1)"
        "      2: (METHOD TRACED-GENERIC (T)) exited non-locally"
        "    1: (METHOD TRACED-GENERIC (INTEGER)) exited non-locally"
        "  0: TRACED-GENERIC exited non-locally"))
(check (length (trace-lines ((method traced-generic (t))) (catch :out (traced-generic 1)))) 2)
(check (let ((box (make-instance 'traced-box)))
         (traced-item box)
         (second (trace-lines (traced-item) (traced-item box))))
       "  0: TRACED-ITEM returned 7")

;; A new definition stays traced, and is what remains afterwards.
(check (trace-lines (traced-loop)
         (setf (fdefinition 'traced-loop) (lambda (n) (- n)))
         (traced-loop 1))
       ("  0: (TRACED-LOOP 1)" "  0: TRACED-LOOP returned -1"))
(check (with-output-to-string (*trace-output*) (traced-loop 1)) "")
(check (list (trace traced-fact traced-loop) (trace) (untrace traced-fact) (trace) (untrace) (trace))
       ((traced-fact traced-loop) (traced-fact traced-loop) t (traced-loop) t nil))
(check-error (trace traced-nothing) warning)
(check (step (values 1 2)) 1 2)
