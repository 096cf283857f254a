;;; Powers, logarithms and the branch cuts.

(check (list (expt 2 100) (expt -2/3 -3) (expt #C(1 1) 10) (expt 0 0) (expt 2.5 0)
             (expt -1 (expt 10 30)))
       (1267650600228229401496703205376 -27/8 #c(0 32) 1 1.0 1))
(check (list (expt 4 1/2) (expt -8 1/3) (expt -2.0 3) (expt 2 0.5d0))
       (2.0 #c(1.0 1.7320508) -8.0 1.4142135623730951d0))

;; Whole powers of a double are rounded once.
(check (loop for power from 24 to 308
             always (= (expt 10d0 power) (float (expt 10 power) 1d0)))
       t)
(check (list (expt 10d0 -5) (expt 10d0 -300) (expt 1.1d0 100)) (1d-5 1d-300 13780.61233982238d0))

(check (list (isqrt 24) (isqrt 4503599627370495) (isqrt (1- (expt 10 60))) (isqrt (expt 10 60)))
       (4 67108863 999999999999999999999999999999 1000000000000000000000000000000))
(check (list (sqrt 4) (sqrt -4) (sqrt -0.0) (sqrt #c(-4.0 -0.0)) (sqrt #c(3d0 4d0)) (abs #c(3 4)))
       (2.0 #c(0.0 2.0) -0.0 #c(0.0 -2.0) #c(2.0d0 1.0d0) 5.0))
(check (list (log 1) (log -1) (log 8 2) (log 1000 10) (log (expt 10 400)) (log 100d0 10))
       (0.0 #c(0.0 3.1415927) 3.0 3.0 921.03406 2.0d0))
(check (list (asin 2) (asin -2) (acos 2) (acos -2))
       (#c(1.5707964 -1.3169578) #c(-1.5707964 1.3169578) #c(0.0 1.3169578) #c(3.1415927 -1.3169578)))
(check (list (atanh 2) (atanh -2) (acosh 0) (acosh -2))
       (#c(0.54930615 1.5707964) #c(-0.54930615 1.5707964) #c(0.0 1.5707964) #c(1.3169578 3.1415927)))
(check (list (atan #c(0.0 2.0)) (atan #c(-0.0 2.0)) (atan 0.0 -0.0) (atan -0.0 -1))
       (#c(1.5707964 0.54930615) #c(-1.5707964 0.54930615) 3.1415927 -3.1415927))
(check (list (phase -1) (phase -0.0) (phase #c(0 1)) (cis 0) (exp #c(0 0.0)) )
       (3.1415927 3.1415927 1.5707964 #c(1.0 0.0) #c(1.0 0.0)))

(check-error (log 0) division-by-zero)
(check-error (atanh 1) division-by-zero)
(check-error (expt 0 -1) division-by-zero)
(check-error (expt 0.0 0.0) arithmetic-error)
(check-error (exp 100) floating-point-overflow)
(check-error (isqrt -1) type-error)
(check-error (cis #c(1 1)) type-error)
