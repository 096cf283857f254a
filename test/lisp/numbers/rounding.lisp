;;; The FLOOR family.

(check (floor -7 2) -4 1)
(check (floor 7 -2) -4 -1)
(check (ceiling -1 3) 0 -1)
(check (truncate -7/2) -3 -1/2)
(check (round 5 2) 2 1)
(check (round -7 2) -4 1)
(check (round 2.5) 2 0.5)
(check (round 0.49999999999999994d0) 0 0.49999999999999994d0)
(check (floor -4503599627370496 -1) 4503599627370496 0)
(check (floor (- (expt 10 20)) 7) -14285714285714285715 5)
(check (ceiling (expt 10 20) 7) 14285714285714285715 -5)
(check (floor -1 (expt 10 20)) -1 99999999999999999999)
(check (floor 7/2 1/3) 10 1/6)
(check (floor 1e20) 100000002004087734272 0.0)
(check (list (mod -13 4) (rem -13 4) (mod 13 -4) (mod -1 (expt 2 64)) (mod 5.5 -2))
       (3 -1 -3 18446744073709551615 -0.5))

;; The divisor takes the format of the dividend before the remainder is computed.
(check (floor 2.5 1/3) 7 0.16666651)
(check (floor -1d17 -2.5) 40000000000000000 0.0d0)

(check (ffloor 7 2) 3.0 1)
(check (fceiling -0.5) -0.0 -0.5)
(check (ftruncate -0.5d0) -0.0d0 -0.5d0)
(check (fround 3.5d0) 4.0d0 -0.5d0)

(check-error (floor 1 0) division-by-zero)
(check-error (mod (expt 2 70) 0) division-by-zero)
(check-error (round 1.0 0.0) division-by-zero)
(check-error (floor #c(1 1)) type-error)
