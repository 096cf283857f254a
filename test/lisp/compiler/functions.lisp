;;; Direct calls, redefinition, and functions copied for their arguments' types.

(defun traced-square (x) (* x x))
(defun square-caller (x) (list (traced-square x)))
(check (square-caller 3) (9))
(setf (symbol-function 'traced-square) (lambda (x) (- x)))
(check (square-caller 3) (-3))

(defun defined-twice () 1)
(defun calls-defined-twice () (list (defined-twice)))
(check (calls-defined-twice) (1))
(handler-bind ((warning #'muffle-warning))
  (defun defined-twice () 2))
(check (calls-defined-twice) (2))

(defvar *too-early* (handler-case (defined-later) (undefined-function () :undefined)))
(defun defined-later () :defined)
(check (list *too-early* (defined-later)) (:undefined :defined))

(defun halve-until-small (x steps)
  (if (< x 1) (values x steps) (halve-until-small (/ x 2) (1+ steps))))
(check (halve-until-small 5d0 0) 0.625d0 3)
(check (halve-until-small 5.0 0) 0.625 3)
(check (halve-until-small 5 0) 5/8 3)

(defun changes-format (x n) (if (zerop n) x (list (changes-format (round x) (1- n)) x)))
(check (changes-format 2.5d0 2) ((2 2) 2.5d0))

(defun sum-of (function n) (loop for i below n sum (funcall function i)))
(check (sum-of (lambda (i) (* i 0.5d0)) 4) 3d0)
(check (block out (sum-of (lambda (i) (if (= i 2) (return-from out :left) i)) 4)) :left)

(defun takes-two (a b) (list a b))
(check-error (funcall (car (list #'takes-two)) 1) program-error)
(defun takes-key (&key a) a)
(check-error (apply #'takes-key '(:b 1)) program-error)
(check (takes-key :b 1 :a 2 :allow-other-keys t) 2)

(declaim (ftype (function (t &optional integer &key (:name string)) list) declared-options))
(defun declared-options (a &optional b &key name) (list a b name))
(defun opaque-list (&rest items) items)
(check (apply #'declared-options (opaque-list 1)) (1 nil nil))
(check-error (apply #'declared-options (opaque-list 1 2.0)) type-error)
(check-error (apply #'declared-options (opaque-list 1 2 :name 3)) type-error)
(check (the (values integer string) (values-list (opaque-list 1 "a" 3))) 1 "a" 3)
(check-error (the (values integer string) (values-list (opaque-list 1 2))) type-error)

(defun three-from (n) (values n (+ n 1) (+ n 2)))
(check (multiple-value-call #'vector (three-from 0) :a (values) (three-from 5) (floor 7 2))
       #(0 1 2 :a 5 6 7 3 1))
