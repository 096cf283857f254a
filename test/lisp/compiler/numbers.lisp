;;; Open-coded arithmetic at the edges of its representations.

(declaim (notinline opaque))
(defun opaque (x) x)

(defun product (a b) (declare (type (signed-byte 32) a b)) (* a b))
(check (eql (product (opaque 0) (opaque -5)) 0) t)
(check (product (opaque -2147483648) (opaque 2147483647)) -4611686016279904256)

(defun negated (a) (declare (type (signed-byte 53) a)) (list (- a) (abs a) (lognot a)))
(check (negated (opaque -4503599627370496)) (4503599627370496 4503599627370496 4503599627370495))

(defun divisions (a b)
  (declare (type (signed-byte 53) a b))
  (list (multiple-value-list (floor a b)) (multiple-value-list (ceiling a b)) (mod a b) (rem a b)))
(check (divisions (opaque -1) (opaque 5)) ((-1 4) (0 -1) 4 -1))
(check (divisions (opaque -4503599627370496) (opaque -1))
       ((4503599627370496 0) (4503599627370496 0) 0 0))
(check-error (divisions (opaque 1) (opaque 0)) division-by-zero)

(defun hashed (h x) (logand (* (logxor h x) 16777619) #xFFFFFFFF))
(check (hashed (opaque 2166136261) (opaque 97)) 3826002220)
(check-error (hashed (opaque 1.5) 1) type-error)

(defun scaled (a b) (declare (double-float a b)) (let ((c (* a b))) (+ c 1)))
(check (scaled (opaque 2d0) (opaque 3d0)) 7d0)
(check-error (scaled (opaque 1d200) (opaque 1d200)) floating-point-overflow)

(defun inverse-of-product (a b) (declare (double-float a b)) (/ 1 (* a b)))
(check-error (inverse-of-product (opaque 1d200) (opaque 1d200)) floating-point-overflow)
(check-error (inverse-of-product (opaque 0d0) (opaque 1d0)) division-by-zero)

(defun root (x) (sqrt (* x 1d0)))
(check (list (root (opaque 4)) (root (opaque -4d0)) (root (opaque 9/4))) (2d0 #c(0d0 2d0) 1.5d0))

(defun compared (n x) (declare (integer n) (single-float x)) (list (= n x) (< x n)))
(check (compared (opaque 16777217) (opaque 16777216.0)) (nil t))
(check (compared (opaque (expt 2 70)) (opaque (float (expt 2 70)))) (t nil))

;; The callers' argument types are widened past the declared one.
(defun toggled (bit)
  (declare (type bit bit))
  (let ((turns 3))
    (tagbody (when (opaque nil) (go test))
     flip (dotimes (i 2) (setf bit (logand i 1)))
     test (when (plusp (decf turns)) (go flip))))
  bit)
(check (list (toggled 0) (toggled 1)) (1 1))

(defun swap-ends (words last)
  (declare (type (simple-array (unsigned-byte 16) (*)) words))
  (rotatef (elt words 0) (elt words last))
  words)
(defun words () (make-array 2 :element-type '(unsigned-byte 16) :initial-contents '(1 2)))
(check (swap-ends (words) (opaque 1)) #(2 1))
(check-error (swap-ends (words) (opaque 2)) type-error)
