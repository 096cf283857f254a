(defun area (width height &key scale) (* width height (or scale 1)))

(defun built-in (items)
  (list (car items items)
        (subseq items)
        (find 1 items :tset #'eql)
        (find 1 items :key)))

(defun global ()
  (list (area 1) (area 1 2 :colour 3) (later 1)))

(defun later () nil)

(defun local ()
  (flet ((add (a &optional (b 1)) (+ a b)))
    (list (add) ((lambda (x) x) 1 2))))

(defun formats (name)
  (format t "~a and ~a~%" name)
  (format t "~a~%" name name)
  (format t "~{~a" name)
  (error "No ~s."))
