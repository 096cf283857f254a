;;;; Encodes records as JSON and parses them back.

(defun record (depth)
  (let ((table (make-hash-table :test 'equal)))
    (setf (gethash "id" table) (next-random 1000000)
          (gethash "name" table) (format nil "~a \"~a\"" (random-word) (random-word))
          (gethash "score" table) (/ (next-random 1000) 8d0)
          (gethash "active" table) (zerop (next-random 2))
          (gethash "tags" table) (loop repeat 4 collect (random-word))
          (gethash "children" table) (loop repeat depth collect (record (1- depth))))
    table))

(defparameter *records* (loop repeat 50 collect (record 3)))

(defun weigh (value)
  (typecase value
    (hash-table (loop for item being the hash-values of value sum (weigh item)))
    (string (length value))
    (list (reduce #'+ value :key #'weigh))
    (real (round value))
    (t 1)))

(defun bench ()
  (let ((sum 0))
    (dotimes (pass 20 sum)
      (dolist (record *records*)
        (let ((text (with-output-to-string (stream) (yason:encode record stream))))
          (setf sum (mix sum (+ (length text) (weigh (yason:parse text))))))))))
