;;; Jumps across bindings and cleanups, and the shapes of tagbody.

(defvar *level* :outer)
(defun call (function) (funcall function))
(defun level () *level*)

(check (list (block done (let ((*level* :inner)) (return-from done (level)))) (level))
       (:inner :outer))
(check (let (seen)
         (block done
           (let ((*level* :a))
             (unwind-protect (let ((*level* :b)) (return-from done))
               (push (level) seen))))
         (list seen (level)))
       ((:a) :outer))
(check (let ((n 0) seen)
         (tagbody
          again (push (level) seen)
                (let ((*level* n)) (when (< (incf n) 3) (go again))))
         seen)
       (:outer :outer :outer))
(check (block done (catch 'tag (return-from done (values 1 2)))) 1 2)
(check-error (progn (block done (catch 'tag (return-from done))) (throw 'tag 1)) control-error)
(check-error (funcall (block done (lambda () (return-from done 1)))) control-error)
(check (let ((x 1)) (list (setq x (unwind-protect 2 (setq x 3))) x)) (2 2))

;; A jump into the middle of a loop, and loops that overlap.
(check (let ((n 0) seen)
         (tagbody (go test) body (push n seen) (incf n) test (when (< n 3) (go body)))
         seen)
       (2 1 0))
(check (let ((n 0) seen)
         (tagbody
          a (push :a seen)
          b (push :b seen)
            (when (= (incf n) 1) (go a))
          c (when (= n 2) (go b)))
         (reverse seen))
       (:a :b :a :b :b))

;; A closure made before a non-local go can still use its tag.
(check (let ((n 0) jump)
         (tagbody (setq jump (lambda () (go again)))
          again (when (< (incf n) 4) (call jump)))
         n)
       4)

;; Operands keep their order when a later one needs statements.
(check (let ((x 1)) (list x (setq x 2) x (block b (incf x) (return-from b x)) x)) (1 2 2 3 3))
(check (let ((x 1)) (flet ((bump () (incf x))) (list x (call #'bump) x))) (1 2 2))
(check (let (order)
         (flet ((note (x) (push x order) x))
           ((lambda (&key a b) (list a b (reverse order))) :b (note 1) :a (note 2) :b (note 3))))
       (2 1 (1 2 3)))

;; Each turn of a tail call has bindings of its own.
(check (labels ((collect (n closures)
                  (if (zerop n) closures (collect (1- n) (cons (lambda () n) closures)))))
         (mapcar #'funcall (collect 3 nil)))
       (1 2 3))
(defun count-down (n &key (total 0))
  (if (zerop n) total (count-down (1- n) :total (+ total n))))
(check (count-down 1000000) 500000500000)
(check (flet ((f () 1)) (list (f) (eq #'f #'f))) (1 t))

;; A long CASE becomes a switch, which jumps must be able to leave.
(defun classify (items)
  (loop for item in items
        collect (case item
                  ((#\a #\e #\i) :vowel)
                  ((#\0 #\1 #\2) :digit)
                  (#\. (loop-finish))
                  (t (case item ((1 2 3 4 5) :small) (97 :code) (t :other))))))
(check (classify (list #\e 97 #\1 2.0 nil 3 #\. #\a)) (:vowel :code :digit :other :other :small))
