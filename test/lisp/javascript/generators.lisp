(defvar *level* :consumer)
(defvar *log* '())

(ext:defgenerator count-to (limit &key (from 1))
  (loop for n from from to limit do (ext:yield n)))

(ext:defgenerator squares-to (limit)
  (ext:do-generator (n (count-to limit))
    (ext:yield (* n n))))

(ext:defgenerator mapping (function source)
  (ext:do-generator (item source)
    (ext:yield (funcall function item))))

(ext:defgenerator leaves (tree)
  (cond ((consp tree) (dolist (branch tree) (ext:do-generator (leaf (leaves branch)) (ext:yield leaf))))
        (tree (ext:yield tree))))

(ext:defgenerator guarded ()
  (unwind-protect (progn (ext:yield 1) (ext:yield 2))
    (push (list :cleaned *level*) *log*)))

(ext:defgenerator binding ()
  (let ((*level* :generator))
    (unwind-protect (progn (ext:yield *level*) (setf *level* :changed) (ext:yield 1) (ext:yield *level*))
      (push (list :cleaned *level*) *log*))))

(ext:defgenerator handling ()
  (handler-case (progn (ext:yield 1) (error "inner"))
    (error () (ext:yield :handled))))

(ext:defgenerator catching ()
  (catch 'tag (ext:yield 1))
  (ext:yield 2))

(ext:defgenerator signalling ()
  (handler-bind ((warning #'muffle-warning))
    (with-simple-restart (own "Its own.")
      (loop (ext:yield (restart-case (error "ask") (use-value (value) value)))))))

(ext:defgenerator special-parameter (*level*)
  (ext:yield *level*))

(defmacro items (form &optional (each 'item))
  "The items of FORM, which must be the same whether or not its generator is inlined."
  `(let ((direct '()) (indirect '()))
     (ext:do-generator (item ,form) (push ,each direct))
     (ext:do-generator (item (first (list ,form))) (push ,each indirect))
     (if (equal direct indirect) (nreverse direct) (list :differ direct indirect))))

(check (items (count-to 3)) (1 2 3))
(check (items (count-to 3 :from 2)) (2 3))
(check (items (count-to 0)) nil)
(check (items (squares-to 3)) (1 4 9))
(check (items (mapping #'- (squares-to 2))) (-1 -4))
(check (items (mapping (lambda (n) (/ n 2.0)) (count-to 2))) (0.5 1.0))
(check (items (leaves '(a (b (c)) d))) (a b c d))
(check (items (js:array 1 "two")) (1 "two"))
(check (mapcar #'funcall (let (all) (ext:do-generator (n (count-to 2) all) (push (lambda () n) all))))
       (2 1))
(check (let ((limit 10) (n 5)) (items (count-to 2) (+ item limit n))) (16 17))
(check (flet ((count-to (limit) (js:array limit))) (items (count-to 7))) (7))

;;; Dynamic state
(check (items (binding) (list item *level*))
       ((:generator :consumer) (1 :consumer) (:changed :consumer)))
(check (items (special-parameter :own) (list item *level*)) ((:own :consumer)))
(check (items (handling)) (1 :handled))
(check (handler-case (ext:do-generator (item (handling)) (error "outer")) (error () :not-leaked))
       :not-leaked)
(check (catch 'tag (ext:do-generator (item (catching)) (throw 'tag :outer)) :inner) :outer)
(check (let ((generator (signalling)))
         (loop for answer in '(1 2 3)
               collect (catch 'answer
                         (handler-bind ((error (let ((answer answer))
                                                 (lambda (condition) (use-value answer condition)))))
                           (list (js:ref (js:call generator "next") "value") (find-restart 'own))))))
       ((1 nil) (2 nil) (3 nil)))
(check (let ((generator (signalling)))
         (handler-bind ((error (lambda (condition) (use-value 1 condition))))
           (js:call generator "next"))
         (handler-case (js:call generator "next") (error () :second-handler)))
       :second-handler)

;;; Leaving early
(defmacro logged (form) `(progn (setf *log* '()) (list ,form *log*)))
(check (logged (ext:do-generator (n (guarded)) (let ((*level* :body)) (return n))))
       (1 ((:cleaned :consumer))))
(check (logged (ext:do-generator (n (mapping #'1+ (guarded))) (return n))) (2 ((:cleaned :consumer))))
(check (logged (catch 'out (ext:do-generator (n (binding)) (throw 'out *level*))))
       (:consumer ((:cleaned :generator))))
(check (logged (ext:do-generator (n (guarded) :done))) (:done ((:cleaned :consumer))))

;;; As JavaScript iterators
(check (js:inline "[...$0].join()" (squares-to 3)) "1,4,9")
(check (logged (js:inline "(([first]) => first)($0)" (guarded))) (1 ((:cleaned :consumer))))
(ext:defgenerator echo () (ext:yield (ext:yield 0)))
(check (js:inline "($0.next(), $0.next('sent').value)" (echo)) "sent")
(check (let (generator)
         (setf generator (mapping (lambda (n) (js:call generator "next") n) (count-to 1)))
         (handler-case (js:call generator "next") (control-error () :running)))
       :running)
