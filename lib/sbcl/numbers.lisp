;;;; The bits of floats and of words, traps, and seeds.

(in-package #:sb-impl)

(define-symbol-macro short-float-positive-infinity single-float-positive-infinity)
(define-symbol-macro short-float-negative-infinity single-float-negative-infinity)
(define-symbol-macro long-float-positive-infinity double-float-positive-infinity)
(define-symbol-macro long-float-negative-infinity double-float-negative-infinity)

(defconstant sb-vm:n-byte-bits 8)
(defconstant sb-vm:n-word-bytes 8)
(defconstant sb-vm:n-word-bits 64)
(defconstant sb-vm:n-machine-word-bits 64)
(defconstant sb-vm:n-fixnum-bits (1+ (integer-length most-positive-fixnum)))

(defun sb-c:mask-signed-field (size integer)
  (cond ((zerop size) 0)
        ((logbitp (1- size) integer) (dpb integer (byte size 0) -1))
        (t (ldb (byte size 0) integer))))

(defun single-float-bits (float)
  (declare (single-float float))
  (sb-c:mask-signed-field 32 (ext:float-bits float)))

(defun double-float-bits (float)
  (declare (double-float float))
  (sb-c:mask-signed-field 64 (ext:float-bits float)))

(defun double-float-high-bits (float)
  (ash (double-float-bits float) -32))

(defun double-float-low-bits (float)
  (ldb (byte 32 0) (double-float-bits float)))

(defun make-single-float (bits)
  (ext:bits-float bits 1f0))

(defun make-double-float (high low)
  (ext:bits-float (logior (ash high 32) low) 1d0))

(defun float-denormalized-p (float)
  (< 0 (abs float) (etypecase float
                     (single-float least-positive-normalized-single-float)
                     (double-float least-positive-normalized-double-float))))

(defun float-trapping-nan-p (float)
  (and (float-nan-p float)
       (not (logbitp (- (float-digits float) 2) (ext:float-bits float)))))

(defun get-floating-point-modes ()
  (list :traps (loop for trap in '(:overflow :invalid :divide-by-zero)
                     for bit from 0
                     unless (logbitp bit sys::%masked-float-traps) collect trap)
        :rounding-mode :nearest
        :current-exceptions '()
        :accrued-exceptions '()
        :fast-mode nil))

(defun set-floating-point-modes (&key (traps nil trapsp) (rounding-mode :nearest)
                                 &allow-other-keys)
  (unless (eq rounding-mode :nearest)
    (error "Cannot round floats ~s: JavaScript always rounds to the nearest." rounding-mode))
  (when trapsp
    (setf sys::%masked-float-traps
          (loop for trap in '(:overflow :invalid :divide-by-zero)
                for bit from 0
                unless (member trap traps) sum (ash 1 bit))))
  (values))

(defun %multiply-high (x y)
  (ash (* x y) -64))

(defun mix (x y)
  "Combines two hash codes into a non-negative fixnum. The order matters."
  (flet ((fold (code) (logxor (ldb (byte 26 0) code) (ldb (byte 26 26) code))))
    (let ((low (ldb (byte 26 0) (+ (* (fold x) 40503001) (fold y) 12345))))
      (logior (ash (ldb (byte 26 0) (+ (* (logxor low (fold y)) 26544357) (fold x))) 26) low))))

(defun sb-rotate-byte:rotate-byte (count bytespec integer)
  (let ((size (byte-size bytespec)))
    (if (zerop size)
        integer
        (let ((field (ldb bytespec integer))
              (count (mod count size)))
          (dpb (logior (ash field count) (ash field (- count size))) bytespec integer)))))

;;; Seeding follows Matsumoto and Nishimura's description of MT19937, as SBCL does.

(defconstant +twister-size+ 624)

(defun scrambled (word multiplier)
  (* multiplier (logxor word (ash word -30))))

(defun words-from-seed (seed)
  (let ((words (make-array +twister-size+ :initial-element seed)))
    (loop for index from 1 below +twister-size+
          do (setf (aref words index)
                   (ldb (byte 32 0) (+ (scrambled (aref words (1- index)) 1812433253) index))))
    words))

(defun words-from-key (key)
  (let ((words (words-from-seed 19650218))
        (index 1))
    (flet ((stir (multiplier addend)
             (setf (aref words index)
                   (ldb (byte 32 0)
                        (+ (logxor (aref words index) (scrambled (aref words (1- index)) multiplier))
                           addend)))
             (when (= (incf index) +twister-size+)
               (setf (aref words 0) (aref words (1- index))
                     index 1))))
      (dotimes (step (max +twister-size+ (length key)))
        (let ((position (mod step (length key))))
          (stir 1664525 (+ (elt key position) position))))
      (loop repeat (1- +twister-size+) do (stir 1566083941 (- index))))
    (setf (aref words 0) #x80000000)
    words))

(defun seed-words (seed)
  (etypecase seed
    ((unsigned-byte 32) (words-from-seed seed))
    (unsigned-byte (words-from-key (loop for position from 0 below (integer-length seed) by 32
                                         collect (ldb (byte 32 position) seed))))
    ((vector (unsigned-byte 8))
     (words-from-key (loop for start from 0 below (max 1 (length seed)) by 4
                           collect (loop for index from start below (min (length seed) (+ start 4))
                                         sum (ash (aref seed index) (* 8 (- index start)))))))
    ((vector (unsigned-byte 32)) (words-from-key seed))))

(defun seed-random-state (&optional seed)
  (if (typep seed '(or boolean random-state))
      (make-random-state seed)
      (sys::%random-state
       (format nil "~d~{ ~d~}" +twister-size+
               (map 'list (lambda (word) (sb-c:mask-signed-field 32 word)) (seed-words seed))))))
