;;; The work of generator-pipeline.lisp as a plain loop.

(defun bench ()
  (let ((sum 0))
    (loop for divisor from 2 to 11
          do (dotimes (n 2000000)
               (unless (zerop (mod n divisor))
                 (setf sum (logand (+ (* sum 31) (logxor n (ash n -3))) 16777215)))))
    sum))

(dotimes (i 3)
  (let* ((start (get-internal-real-time))
         (result (bench)))
    (format t "~d ~d~%" result
            (round (* 1000 (- (get-internal-real-time) start)) internal-time-units-per-second))))
