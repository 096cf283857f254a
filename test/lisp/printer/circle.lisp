;;; *print-circle*

(defstruct circle-node next)
(defun circled (object &optional pretty) (write-to-string object :circle t :pretty pretty))
(defun ring (&rest items) (let ((ring (copy-list items))) (setf (cdr (last ring)) ring)))

(check (circled (ring 1 2)) "#1=(1 2 . #1#)")
(check (circled (cons 0 (ring 1 2)) t) "(0 . #1=(1 2 . #1#))")
(check (let ((tail (list 'a))) (circled (list (cons 1 tail) tail))) "((1 . #1=(A)) #1#)")
(check (let ((text (copy-seq "s")) (name (make-symbol "G"))) (circled (list text name text name 1 1 'a 'a)))
       "(#1=\"s\" #2=#:G #1# #2# 1 1 A A)")
(check (let ((vector (vector 1 nil))) (setf (aref vector 1) vector) (list (circled vector) (circled vector t)))
       ("#1=#(1 #1#)" "#1=#(1 #1#)"))
(check (let ((node (make-circle-node))) (setf (circle-node-next node) node) (list (circled node) (circled node t)))
       ("#1=#S(CIRCLE-NODE :NEXT #1#)" "#1=#S(CIRCLE-NODE :NEXT #1#)"))
(check (let ((shared (list 1))) (write-to-string (list shared 2 shared) :circle t :length 2))
       "((1) 2 ...)")
(check (let ((*print-circle* t)) (format nil "~:<~@{~a~^ ~}~:>" (ring 1 2))) "#1=(1 2 . #1#)")
(check (let ((*print-circle* t) (shared (list 1))) (format nil "~s ~s" shared shared)) "(1) (1)")
