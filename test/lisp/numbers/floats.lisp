;;; Converting, decoding and printing floats.

(check (list (float 1/3) (float 1/3 1d0) (float 1d0) (float 9007199254740993 1d0))
       (0.33333334 0.3333333333333333d0 1.0d0 9.007199254740992d15))
(check (float (/ (1+ (expt 10 400)) (expt 10 399)) 1d0) 10.0d0)

;; Going by way of a double would round this down.
(check (float (+ (expt 2 80) (expt 2 56) 1)) 1.208926e24)

(check (list (rational 0.1) (rational -0.0) (rationalize 0.1) (rationalize -3.14d0)
             (rationalize 1.0e10))
       (13421773/134217728 0 1/10 -157/50 10000000000))
(check (decode-float -12.0) 0.75 4 -1.0)
(check (decode-float 0d0) 0.0d0 0 1.0d0)
(check (integer-decode-float 1d0) 4503599627370496 -52 1)
(check (integer-decode-float least-positive-single-float) 1 -149 1)
(check (list (float-precision 0.0) (float-precision 1.0d0)
             (float-precision least-positive-double-float))
       (0 53 1))
(check (list (scale-float 1.5 4) (scale-float 1d300 -1500) (float-sign -0.0) (float-sign -1.0 2d0))
       (24.0 2.851060964896706d-152 -1.0 -2.0d0))
(check (list (= (+ 1 single-float-epsilon) 1) (= (- 1 double-float-negative-epsilon) 1))
       (nil nil))
(check (mapcar #'prin1-to-string (list 0.3 1e10 least-positive-single-float (expt 2d0 -25)))
       ("0.3" "1.0e10" "1.4012985e-45" "2.9802322387695313d-8"))

(check-error (float (expt 10 50)) floating-point-overflow)
(check-error (float 1d300 1.0) floating-point-overflow)
(check-error (scale-float 1.0 200) floating-point-overflow)
(check-error (decode-float 1) type-error)
