;;; Gives each function that takes a list a long one. It prints the forms that go wrong.

(defconstant +size+ 150000)

(defun numbers () (loop for index below +size+ collect index))
(defun pairs () (loop for index below +size+ collect (cons index index)))
(defun letters () (make-string +size+ :initial-element #\a))
(defun printed (control &rest arguments) (apply #'format nil control arguments))
(defstruct box contents)

(defmacro expect (size &body forms)
  "Each form gives SIZE, or a sequence of that length."
  `(progn
     ,@(loop for form in forms
             collect `(compare ',form ,size
                               (lambda ()
                                 (let ((list (numbers)) (end (1- +size+)))
                                   (declare (ignorable list end))
                                   ,form))))))

(defun compare (form expected thunk)
  (let ((outcome (handler-case (let ((value (funcall thunk)))
                                 (if (typep value 'sequence) (length value) value))
                   (serious-condition (condition) (princ-to-string condition)))))
    (unless (eql outcome expected)
      (format t "~s gave ~s~%" form outcome))))

(expect +size+
  (list-length list) (copy-list list) (copy-tree list) (copy-seq list) (copy-alist (pairs))
  (append list nil) (nconc list nil) (revappend list nil) (nreconc list nil) (make-list +size+)
  (reverse list) (nreverse list) (ldiff list nil) (butlast list 0) (nbutlast list 0)
  (last list +size+) (subseq list 0) (fill list 0) (replace list (numbers)) (pairlis list list)
  (subst 'a 5 list) (nsubst 'a 5 list) (subst-if 'a #'stringp list) (nsubst-if-not 'a #'listp list)
  (sublis '((5 . a)) list) (nsublis '((5 . a)) list)
  (mapcar #'+ list list) (mapc #'identity list) (mapl #'identity list) (maplist #'car list)
  (mapcan #'list list) (mapcon (lambda (rest) (list (car rest))) list)
  (map 'list #'+ list list) (map 'vector #'identity list) (map-into list #'1+ list)
  (remove -1 list) (delete -1 list) (remove-if #'minusp list :from-end t :count 1)
  (substitute 1 2 list) (nsubstitute-if 1 #'evenp list :from-end t :count 2)
  (remove-duplicates list) (delete-duplicates list :from-end t)
  (remove-duplicates (pairs) :test #'equal) (remove-duplicates (pairs) :key #'car)
  (union list (numbers)) (nunion list (numbers)) (intersection list (numbers))
  (set-difference list '(a)) (set-exclusive-or list '()) (adjoin end list)
  (sort list #'>) (stable-sort list #'>) (sort (coerce list 'vector) #'>) (merge 'list list '() #'<)
  (concatenate 'list list) (concatenate 'vector list) (coerce list 'vector)
  (coerce (coerce (letters) 'list) 'string) (concatenate 'string (coerce (letters) 'list))
  (make-array +size+ :initial-contents list) (make-sequence 'list +size+)
  (adjust-array (make-array 1) +size+ :initial-contents list)
  (reduce #'cons list :from-end t :initial-value nil) (count-if #'integerp list :from-end t)
  (read-from-string (prin1-to-string list)) (read-from-string (printed "#~a" list))
  (read-from-string (prin1-to-string (letters))) (symbol-name (read-from-string (letters)))
  (read-from-string (write-to-string list :circle t))
  (read-from-string (write-to-string list :pretty t))
  (read-from-string (printed "(~{~a ~})" list))
  (read-from-string (printed "~:<~@{~a ~:_~}~:>" list))
  (read-from-string (printed "(~:{~a ~})" (mapcar #'list list)))
  (read-from-string (printed "(~?)" "~@{~a ~}" list))
  (read-from-string (with-output-to-string (out) (pprint-fill out list)))
  (cdr (read-from-string (printed "#1=(#1# . ~a)" list)))
  (box-contents (read-from-string (prin1-to-string (make-box :contents list))))
  (eval (list 'quote list)) (eval (read-from-string (printed "`(,1 . ~a)" (cdr list))))
  (string-upcase (letters)) (string-capitalize (letters)) (string-trim "b" (letters))
  (reverse (letters)) (sort (letters) #'char<) (substitute #\λ #\a (letters))
  (with-output-to-string (out) (write-sequence (coerce (letters) 'list) out))
  (with-input-from-string (in (letters)) (read-sequence list in))
  (destructuring-bind (&rest all) list all) (multiple-value-list (values-list list)))

(expect (1- +size+)
  (nth end list) (elt list end) (car (last list)) (car (member end list)) (find end list)
  (position end list :from-end t) (search (list end) list) (mismatch list (butlast list))
  (car (assoc end (pairs))) (car (rassoc end (pairs))) (getf list (1- end)) (reduce #'max list))

(expect t
  (equal list (numbers)) (equalp list (numbers)) (tree-equal list (numbers)) (tailp nil list)
  (subsetp list (numbers)) (every #'eql list list) (notany #'minusp list)
  (equalp (make-box :contents list) (make-box :contents (numbers)))
  (= (sxhash list) (sxhash (numbers))) (typep end (cons 'member list))
  (and (remf list (1- end)) t)
  (loop for test in '(equal equalp)
        always (let ((table (make-hash-table :test test)))
                 (setf (gethash list table) t)
                 (gethash (numbers) table))))

;;; A long list of arguments.
(expect +size+
  (apply #'list list) (apply #'vector list) (apply #'+ (fill list 1)) (1+ (apply #'max list))
  (apply #'append (mapcar #'list list)) (apply #'nconc (mapcar #'list list))
  (apply #'concatenate 'string (fill list "a")) (apply #'concatenate 'list (mapcar #'list list))
  (- (apply #'- 0 (fill list 1))))

(write-line "done")
