;; Every caller sees a redefinition, whatever the optimizer did with the callee.

(defun show (label &rest values)
  (let ((*print-pretty* nil))
    (format t "~a:~{ ~s~}~%" label values)))

(defun redefine (form)
  (handler-bind ((warning #'muffle-warning))
    (eval form)))

(defmacro outcome (form)
  `(handler-case (multiple-value-list ,form)
     (undefined-function (condition) (list :undefined (cell-error-name condition)))
     (program-error () :wrong-arguments)
     (type-error () :type-error)))

;;; Inferred results: a constant, a raw float, a character, a truth value and no result at all.

(defun one () 1)
(defun two () (+ (one) (one)))
(defun four () (* (two) (two)))
(defun half (x) (* (float x 1d0) 0.5d0))
(defun quarter (x) (half (half x)))
(defun initial () #\a)
(defun initial-p () (characterp (initial)))
(defun smallp (x) (< x 10))
(defun classify (x) (list (smallp x) (if (smallp x) :small :large)))
(defun fail () (error "Not yet."))
(defun after-failing () (list (fail) :went-on))
(defun only-one () (one))

(show :before (four) (quarter 1) (initial-p) (classify 3) (outcome (only-one)))
(redefine '(defun one () (values 1/2 :more)))
(redefine '(defun half (x) (list x)))
(redefine '(defun initial () "a"))
(redefine '(defun smallp (x) (list x)))
(redefine '(defun fail () :recovered))
(show :results (four) (quarter 1) (initial-p) (classify 30) (after-failing) (outcome (only-one)))

;;; Lambda lists, and the checks of parameters.

(defun keyed (x &key a (b 2)) (list x a b))
(defun typed (x y) (declare (fixnum x) (double-float y)) (* x y))
(defun optional (x &optional (y 1)) (list x y))
(defun gather (&rest items) items)
(defun quiet-calls (x) (list (keyed x :b 1 :a 2 :b 3) (optional x) (gather x x) (typed x 2d0)))
(defun loud-calls (x)
  (funcall (identity (find-symbol "LIST"))
           (keyed x :b 1 :a 2 :b 3) (optional x) (gather x x) (typed x 2d0)))

(show :before (quiet-calls 1) (loud-calls 1) (outcome (loud-calls "x")))
(dolist (name '(keyed typed optional gather))
  (redefine `(defun ,name (&rest all) (cons ',name all))))
(show :lambda-lists (quiet-calls "x") (loud-calls "x"))
(redefine '(defun optional (x y) (list x y)))
(show :too-few (outcome (quiet-calls 1)) (outcome (loud-calls 1)))

;;; A function that was copied into its callers.

(defun twice (function x) (funcall function (funcall function x)))
(defun next (x) (1+ x))
(defun add-two (x) (twice #'next x))
(defun find-early (x) (twice (lambda (y) (return-from find-early (next y))) x))

(show :before (add-two 1) (find-early 1))
(redefine '(defun next (x) (* x 10)))
(show :argument (add-two 1) (find-early 1))
(redefine '(defun twice (function x) (list (functionp function) x)))
(show :copied (add-two 1) (find-early 1))

;;; Functions that are running, closures, and function objects that were saved.

(defun level () 1)
(defun scaled (x) (* x (level)))
(defun make-reader () (lambda () (level)))
(defun change-midway ()
  (list (level) (scaled (progn (redefine '(defun level () 2.5)) 2)) (level)))

(let ((reader (make-reader))
      (saved #'scaled))
  (show :running (change-midway) (funcall reader) (funcall saved 4)))

(defun fragile () (error "Broken."))
(defun retrying ()
  (loop (restart-case (return (list (fragile)))
          (retry ()))))
(handler-bind ((error (lambda (condition)
                        (declare (ignore condition))
                        (redefine '(defun fragile () :mended))
                        (invoke-restart 'retry))))
  (show :retried (retrying)))

;;; Recursion goes through a wrapper, and putting the old function back undoes it.

(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(defun count-down (n) (if (zerop n) :done (count-down (1- n))))
(defun count-aloud (n) (if (zerop n) :done (count-aloud (funcall (symbol-function '1-) n))))
(redefine '(defun count-evaluated (n) (if (zerop n) :done (count-evaluated (1- n)))))

(defun count-calls (name argument)
  (let ((original (fdefinition name))
        (count 0))
    (setf (fdefinition name) (lambda (n) (incf count) (funcall original n)))
    (funcall name argument)
    (setf (symbol-function name) original)
    (funcall name argument)
    count))

(show :wrapped (mapcar (lambda (name) (count-calls name 5))
                       '(fib count-down count-aloud count-evaluated)))

;;; Loops of tail calls stay loops when another function changes.

(defun step-down (n) (- n 1))
(defun ping (n) (if (<= n 0) :ping (pong (step-down n))))
(defun pong (n) (if (<= n 0) :pong (ping (step-down n))))
(defun drain (n) (if (<= n 0) :drained (drain (step-down n))))

(redefine '(defun step-down (n) (- n 2)))
(show :loops (ping 20000002) (drain 20000000))
(redefine '(defun pong (n) (values :stopped n)))
(show :member (outcome (ping 10)))

;;; Exits that are handed back to the caller.

(defun leave (x) (when (> x 0) (throw :out x)) 0.5d0)
(defun middle (x) (list (leave x)))
(defun outer (x) (catch :out (list (middle x) (leave x))))

(show :before (outer 0) (outer 1))
(redefine '(defun leave (x) (if (> x 0) :stayed (throw :out :left))))
(show :exits (outer 0) (outer 1))

;;; Other ways to redefine.

(defun (setf place) (value cell) (setf (car cell) value))
(defun store (cell) (setf (place cell) 1) cell)
(setf (fdefinition '(setf place)) (lambda (value cell) (setf (cdr cell) value)))
(show :setter (store (list 0)))

(defun kind (x) (declare (ignore x)) :plain)
(defun kinds () (list (kind 1) (kind "one")))
(fmakunbound 'kind)
(show :unbound (outcome (kinds)))
(redefine '(defgeneric kind (x)
            (:method ((x integer)) :integer)
            (:method ((x string)) :string)))
(show :generic (kinds))

(defun leaf (x) x)
(defun branch (x) (cons (leaf x) (leaf x)))
(defun traced-lines ()
  (count #\Newline (with-output-to-string (*trace-output*) (branch 1))))
(redefine '(trace leaf))
(show :traced (traced-lines))
(redefine '(untrace leaf))
(show :untraced (traced-lines))

(declaim (inline fixed))
(defun fixed () :first)
(defun uses-fixed () (fixed))
(redefine '(defun fixed () :second))
(show :inline (uses-fixed))
