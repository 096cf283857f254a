;;; Generic arithmetic and comparison across the tower.

;; Results cross the fixnum boundary in both directions.
(check (+ 4503599627370495 1) 4503599627370496)
(check (- -4503599627370496 1) -4503599627370497)
(check (- -4503599627370496) 4503599627370496)
(check (abs -4503599627370496) 4503599627370496)
(check (/ -4503599627370496 -1) 4503599627370496)
(check (* 94906267 94906267) 9007199515875289)
(check (eql (- (expt 2 64) (1- (expt 2 64))) 1) t)
(check (list (* -3 0) (/ 0 -3) (- 0) (float (* -3 0))) (0 0 0 0.0))

;; Ratios stay in lowest terms.
(check (list (+ 1/6 1/3) (- 1/2 1/2) (* 2/3 3/2) (/ 2/3 -4/9) (/ 6 -4) (* 0 1/2))
       (1/2 0 1 -3/2 -3/2 0))
(check (/ (expt 6 60) (expt 4 31)) 42391158275216203514294433201/4)
(check (list (numerator -6/4) (denominator -6/4) (denominator 7)) (-3 2 1))
(check (list (gcd) (gcd -12) (gcd 12 -18 27) (lcm) (lcm 4 -6) (lcm 0 0)) (0 12 3 1 12 0))
(check (gcd (* (expt 3 90) (1+ (expt 2 127))) (* (expt 3 40) (expt 7 80))) 12157665459056928801)

;; Contagion
(check (list (+ 1/2 0.25) (+ 0.5 1d0) (* 2 1.5) (+ 16777217 0.0) (* 0 1.5))
       (0.75 1.5d0 3.0 1.6777216e7 0.0))
(check (list (* #c(0 1) #c(0 1)) (+ #c(1 2) 0.5) (/ #c(1 2) #c(3 4)) (/ 1 #c(0.0 2.0)))
       (-1 #c(1.5 2.0) #c(11/25 2/25) #c(0.0 -0.5)))
(check (list (complex 1 0) (complex 1.0) (complex 1/2 2d0) (conjugate #c(1 2)) (imagpart -1.0))
       (1 #c(1.0 0.0) #c(0.5d0 2.0d0) #c(1 -2) -0.0))
(check (list (+) (*) (- 3) (/ 4) (- 10 1 2) (/ 60 2 3)) (0 1 -3 1/4 7 10))

;; Comparison is exact.
(check (list (= 16777217 16777216.0) (< 1/10 0.1) (= (expt 2 70) (float (expt 2 70)))) (nil t t))
(check (list (< (expt 10 400) 1d300) (= #c(1.0 0.0) 1) (= 0.0 -0.0)) (nil t t))
(check (list (< 1 2 3) (< 1 3 2) (/= 1 2 1) (/= 1 2 3) (>= 3 3 1) (= 1)) (t nil nil t t t))
(check (list (max 1 2.0 3/2) (min 1 1.0) (signum -5/2) (signum -0.0) (signum #c(3 4)))
       (2.0 1 -1 -0.0 #c(0.6 0.8)))
(check (list (oddp -3) (evenp (expt 2 70)) (oddp (1- (- (expt 2 70)))) (zerop #c(0.0 0.0)))
       (t t t t))

(check-error (/ 1 0) division-by-zero)
(check-error (/ 1.0 0) division-by-zero)
(check-error (/ 0.0 0.0) floating-point-invalid-operation)
(check-error (* 1e30 1e30) floating-point-overflow)
(check-error (+ 1.7d308 1.7d308) floating-point-overflow)
(check-error (+ 'one) type-error)
(check-error (< 1 #c(1 1)) type-error)
(check-error (max "1") type-error)
(check-error (oddp 1.0) type-error)
(check (handler-case (/ 7 0) (division-by-zero (c) (arithmetic-error-operands c))) (7 0))

;; The nearest bignums, against the fixnums beside them and against zero.
(check (loop for big in (list (1+ most-positive-fixnum) (1- most-negative-fixnum))
             append (loop for small in (list most-positive-fixnum 0 most-negative-fixnum)
                          collect (loop for compare in (list #'< #'= #'>)
                                        collect (funcall compare big small)
                                        collect (funcall compare small big))))
       ((nil t nil nil t nil) (nil t nil nil t nil) (nil t nil nil t nil)
        (t nil nil nil nil t) (t nil nil nil nil t) (t nil nil nil nil t)))
