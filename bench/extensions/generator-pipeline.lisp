;;; Stresses a pipeline of three generators, which the compiler inlines into the loop.

(ext:defgenerator range (limit)
  (dotimes (n limit) (ext:yield n)))

(ext:defgenerator non-multiples (divisor limit)
  (ext:do-generator (n (range limit))
    (unless (zerop (mod n divisor)) (ext:yield n))))

(ext:defgenerator scrambled (divisor limit)
  (ext:do-generator (n (non-multiples divisor limit))
    (ext:yield (logxor n (ash n -3)))))

(defun bench ()
  (let ((sum 0))
    (loop for divisor from 2 to 11
          do (ext:do-generator (n (scrambled divisor 2000000))
               (setf sum (logand (+ (* sum 31) n) 16777215))))
    sum))

(dotimes (i 3)
  (let* ((start (get-internal-real-time))
         (result (bench)))
    (format t "~d ~d~%" result
            (round (* 1000 (- (get-internal-real-time) start)) internal-time-units-per-second))))
