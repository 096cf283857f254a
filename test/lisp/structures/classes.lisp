;;; Structures without a :type option.

(defstruct point "A place." (x 0d0 :type double-float) (y 1.0 :type single-float) (label nil :read-only t))
(defstruct (spot (:include point (x 2d0)) (:conc-name spot/) (:copier clone-spot)) (size 3 :type fixnum))

(check (let ((p (make-point :x 1.5d0))) (list (point-x p) (point-y p) (point-label p))) (1.5d0 1.0 nil))
(check (let ((p (make-spot))) (incf (point-x p)) (list (spot/x p) (spot/size p))) (3d0 3))
(check (mapcar #'point-p (list (make-point) (make-spot) nil 1 "s")) (t t nil nil nil))
(check (spot-p (make-point)) nil)
(check (let* ((a (make-spot)) (b (clone-spot a))) (setf (spot/size b) 9) (list (spot/size a) (type-of b))) (3 spot))
(check (type-of (copy-point (make-spot))) spot)
(check (fboundp '(setf point-label)) nil)
(check-error (funcall (symbol-function 'make-point) :x 1) type-error)
(check-error (funcall (symbol-function 'point-x) 'symbol) type-error)
(check-error (let ((s (make-spot))) (setf (spot/size s) (copy-seq "big"))) type-error)
(check (prin1-to-string (make-point :label :a)) "#S(POINT :X 0.0d0 :Y 1.0 :LABEL :A)")
(check (spot/size (read-from-string "#S(spot :size 7)")) 7)
(check (documentation 'point 'structure) "A place.")

;; Slot names that mean something to JavaScript or to the runtime are only names.
(defstruct odd car cdr length value layout constructor __proto__ to-string a-b a_b |a-b| then)
(check (let ((o (make-odd :car 1 :cdr 2 :length 3 :a-b 4 :a_b 5 :|a-b| 6 :__proto__ 7)))
         (list (consp o) (odd-car o) (odd-length o) (odd-a-b o) (odd-a_b o) (|ODD-a-b| o) (odd-__proto__ o) (odd-to-string o)))
       (nil 1 3 4 5 6 7 nil))

(defstruct (span (:constructor span (from &optional (to (1+ from)) step &aux (width (- to from))))
                 (:constructor keyed-span (&key from ((:until to) 9 bounded) &allow-other-keys)))
  from to (step :unit) width bounded)
(check (let ((s (span 2))) (list (span-to s) (span-step s) (span-width s))) (3 :unit 1))
(check (let ((s (keyed-span :until 4 :other 1))) (list (span-to s) (span-bounded s))) (4 t))

(let ((count 0))
  (defstruct serial (number (incf count))))
(check (list (serial-number (make-serial)) (serial-number (make-serial :number 0)) (serial-number (make-serial))) (1 0 2))

(defstruct (tag (:print-object (lambda (tag stream) (format stream "<~a>" (tag-name tag))))) name)
(defstruct (subtag (:include tag)))
(defstruct (plain-tag (:include tag) (:print-object)))
(check (prin1-to-string (list (make-subtag :name 'a) (make-plain-tag :name 'b))) "(<A> #S(PLAIN-TAG :NAME B))")

(check (let ((p (make-spot))) (setf (slot-value p 'x) 4d0) (list (point-x p) (slot-value p 'size))) (4d0 3))
(check (class-name (class-of (class-of (make-spot)))) structure-class)
(check-error (macroexpand-1 '(defstruct twice a a)) program-error)

(check (unless (find-class 'conditional nil) (defstruct conditional part)) conditional)
