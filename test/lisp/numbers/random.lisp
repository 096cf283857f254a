;;; Random states.

;; A fresh image draws the same numbers as SBCL.
(check (mapcar #'random (list 1000 1000 1.0 1d0 (expt 2 32) (expt 2 40) (expt 10 15) (expt 10 30)))
       (860 758 0.81158376 0.6700164098613852d0 4161255391 22424170465 646213512988971
        123647148855659341832048584900))

(check (let* ((state (make-random-state t)) (copy (make-random-state state)))
         (= (random (expt 10 40) state) (random (expt 10 40) copy)))
       t)
(check (let ((copy (make-random-state))) (= (random 1d0 copy) (random 1d0))) t)
(check (loop for limit in (list 1 3 (expt 2 32) (expt 10 15) (expt 10 30) 0.5 2.0d0)
             always (loop repeat 200
                          always (< -1 (random limit) limit)))
       t)
(check (let ((copy (read-from-string (write-to-string *random-state* :readably t))))
         (= (random 1d0 copy) (random 1d0)))
       t)
(check (list (random-state-p *random-state*) (random-state-p 1) (type-of (random 1d0)))
       (t nil double-float))

(check-error (random 0) type-error)
(check-error (random 1/2) type-error)
(check-error (random -1.0) type-error)
(check-error (make-random-state 3) type-error)
