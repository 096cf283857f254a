;;; Structures that are represented as lists and vectors.

(defstruct (operation (:type list) :named (:initial-offset 1)) operator (count 2))
(defstruct (sum (:type list) :named (:initial-offset 2) (:include operation (operator '+))) terms)
(check (make-sum :terms '(1)) (nil operation + 2 nil nil sum (1)))
(check (mapcar #'operation-p (list (make-sum) '(nil . operation) 3 nil)) (t nil nil nil))
(check (sum-p (make-operation)) nil)
(check (let ((s (make-sum))) (setf (operation-count s) 5) (sum-count (copy-sum s))) 5)

(defstruct (pair (:type vector) :named) left right)
(check (make-pair :left 1) #(pair 1 nil))
(check (mapcar #'pair-p (list (make-pair) #() "pair")) (t nil nil))

(defstruct (colour (:type (vector (unsigned-byte 8))) (:constructor colour (red green))) red green (blue 255))
(check (colour 1 2) #(1 2 255))
(check (array-element-type (colour 1 2)) (unsigned-byte 8))
(check (fboundp 'colour-p) nil)

(check-error (eval '(defstruct (unnamed (:type list) (:predicate unnamed-p)))) simple-error)
(check-error (eval '(defstruct (floats (:type (vector single-float)) :named))) simple-error)
