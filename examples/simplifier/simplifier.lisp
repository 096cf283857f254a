;;; An algebraic simplifier in which every rewrite rule is a method.
;;; The rules can be in any order: the most specific one that applies is the one that runs.

(defstruct (num (:constructor num (value))) value)
(defstruct (var (:constructor var (name))) name)
(defstruct operation left right)
(defstruct (add (:include operation) (:constructor add (left right))))
(defstruct (sub (:include operation) (:constructor sub (left right))))
(defstruct (mul (:include operation) (:constructor mul (left right))))

(deftype expression () '(or num var add sub mul))

(defun parse (form)
  (match:match form
    (number (num form))
    (symbol (var form))
    ((list '+ a b) (add (parse a) (parse b)))
    ((list '- a b) (sub (parse a) (parse b)))
    ((list '* a b) (mul (parse a) (parse b)))))

(match:defgeneric operator ((e (or add sub mul))))
(match:defmethod operator ((_ add)) '+)
(match:defmethod operator ((_ sub)) '-)
(match:defmethod operator ((_ mul)) '*)

;;; The compiler warns if a kind of expression is left without a method.
(match:defgeneric unparse ((e expression)))
(match:defmethod unparse ((_ (or (num :value x) (var :name x)))) x)
(match:defmethod unparse ((e (operation :left a :right b)))
  (list (operator e) (unparse a) (unparse b)))

;;; Named predicates act as classes. SCALED has fields of its own.
(match:defpredicate zero ((_ (num :value 0))))
(match:defpredicate one ((_ (num :value 1))))
(match:defpredicate symbolic ((_ (not num))))
(match:defpredicate scaled ((_ (mul :left (num :value k) :right e)))
  :return (:factor k :term e))

(match:defgeneric rewrite ((e expression))
  (:documentation "Simplifies an expression whose operands are already simple."))

(match:defmethod rewrite (e) e)

(match:defmethod rewrite ((e (operation :left (num :value a) :right (num :value b))))
  (num (funcall (operator e) a b)))

;;; Constants move to the left, so the rules after this one look for them only there.
(match:defmethod rewrite ((e (and (or add mul) (operation :left (and a (symbolic)) :right (and b (num))))))
  (rewrite (if (add-p e) (add b a) (mul b a))))

(match:defmethod rewrite ((_ (add :left (zero) :right (and e (symbolic))))) e)
(match:defmethod rewrite ((_ (sub :left (and e (symbolic)) :right (zero)))) e)

(match:defmethod rewrite ((_ (mul :left (zero) :right (symbolic))))
  :name times-zero
  (num 0))

(match:defmethod rewrite ((_ (mul :left (one) :right (and e (symbolic)))))
  :name times-one
  e)

;;; This rule overlaps the two above without implying them, so it says that it goes first.
(match:defmethod rewrite ((_ (scaled :factor a :term (scaled :factor b :term e))))
  :overrides (times-zero times-one)
  (rewrite (mul (num (* a b)) e)))

;;; A repeated variable stands for equal values.
(match:defmethod rewrite ((_ (sub :left (var :name x) :right (var :name x))))
  (num 0))

(match:defmethod rewrite ((_ (add :left (scaled :factor a :term e) :right (scaled :factor b :term f))))
  :when (equalp e f)
  (rewrite (mul (num (+ a b)) e)))

(defun simplify (e)
  (match:match e
    ((add :left a :right b) (rewrite (add (simplify a) (simplify b))))
    ((sub :left a :right b) (rewrite (sub (simplify a) (simplify b))))
    ((mul :left a :right b) (rewrite (mul (simplify a) (simplify b))))
    (otherwise e)))

(dolist (form '((+ (* x 1) 0)
                (* (+ 1 2) (* y 4))
                (+ (* 2 x) (* x 3))
                (* (- x x) (+ y 7))
                (- (+ (* 2 (+ a b)) (* -1 (+ a b))) (* 0 z))))
  (format t "~a => ~a~%" form (unparse (simplify (parse form)))))
