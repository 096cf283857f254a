(define-condition outdated (style-warning) ()
  (:report "This macro is outdated."))
(defmacro old (x) (warn 'outdated) x)
(defmacro risky (x) (warn "~s is risky." x) x)

(defun heard () (list (old 1) (risky 2)))

(defun muffled-here (unused)
  (declare (ext:muffle-conditions style-warning))
  (list (old 1) (missing)))

(declaim (ext:muffle-conditions warning ext:compiler-note))

(defun muffled-by-proclamation (a b)
  (declare (optimize speed))
  (list (risky 1) (car 2) (+ a b)))

(defun heard-again ()
  (declare (ext:unmuffle-conditions outdated))
  (list (old 1) (risky 2)))
