;; Structures are different types if their names are different symbols that were once written alike.
(defpackage :shapes (:use))
(defstruct (shapes::box (:constructor old-box) (:predicate old-p) (:copier nil)))
(rename-package :shapes :old-shapes)
(defpackage :shapes (:use))
(defstruct (shapes::box (:constructor new-box) (:predicate new-p) (:copier nil)))
(print (list (old-p (old-box)) (old-p (new-box)) (new-p (old-box)) (new-p (new-box))))

(defstruct (cell (:constructor first-cell) (:predicate first-p) (:copier nil)))
(unintern 'cell)
(defstruct (cell (:constructor second-cell) (:predicate second-p) (:copier nil)))
(print (mapcar #'first-p (list (first-cell) (second-cell))))
(print (mapcar (lambda (x) (typep x 'cell)) (list (first-cell) (second-cell))))
