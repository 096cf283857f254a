;;;; Follows each workload, and times its BENCH.

(in-package #:cl-user)

(dotimes (i 3)
  (let* ((start (get-internal-real-time))
         (result (bench)))
    (format t "~d ~d~%" result
            (round (* 1000 (- (get-internal-real-time) start)) internal-time-units-per-second))))
