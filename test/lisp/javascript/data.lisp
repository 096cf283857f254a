(js:import "node:util" (inspect-in-node "inspect") is-deep-strict-equal)

(defun json (value) (js:call (js:global "JSON") "stringify" value))
(defun table (&rest pairs)
  (let ((table (make-hash-table :test 'equal)))
    (loop for (key value) on pairs by #'cddr do (setf (gethash key table) value))
    table))

(defstruct task
  title
  (is-done nil :type boolean)
  (tags '() :type list))
(defclass opaque () ())

;;; The round trip
(defparameter *text* "{\"a\":false,\"b\":null,\"c\":[],\"d\":{},\"__proto__\":[[false,null,{\"e\":1.5}],\"é\",true]}")
(check (equal *text* (js:to-json (js:from-json *text*))) t)
(check (equal *text* (json (js:to-data (js:from-data (js:call (js:global "JSON") "parse" *text*))))) t)
(check (mapcar (lambda (text) (js:to-json (js:from-json text))) '("false" "null" "[]" "\"\""))
       ("false" "null" "[]" "\"\""))
(check (js:from-json "[false, null]" :false nil :null :null) #(nil :null))
(check-error (js:from-json "{") js:error)

;;; Lisp's own ways to write records
(check (js:to-json '(:first-name "A" :size 0.1 :unit :cm :first-name "hidden"))
       "{\"firstName\":\"A\",\"size\":0.1,\"unit\":\"cm\"}")
(check (js:to-json '((:a . 1) ("b-c" 2 3))) "{\"a\":1,\"b-c\":[2,3]}")
(check (js:to-json '((:a 1) (:a 2))) "[{\"a\":1},{\"a\":2}]")
(check (js:to-json '(("a" "b") ("c" "d"))) "[[\"a\",\"b\"],[\"c\",\"d\"]]")
(check (js:to-json #(:a :b)) "[\"a\",\"b\"]")
(check (js:to-json (make-task)) "{\"title\":null,\"isDone\":false,\"tags\":[]}")
(check (js:to-json (table :max-size 1 "items" '()) :empty #()) "{\"maxSize\":1,\"items\":[]}")
(check (js:to-json '(:ok nil) :empty js:false) "{\"ok\":false}")
(check (js:to-json '(1) :indent 1) "[
 1
]")
(check (let ((shared (list 1))) (js:to-json (list shared shared))) "[[1],[1]]")
(check-error (js:to-json (make-instance 'opaque)) error)
(check-error (js:to-json (let ((vector (vector 1))) (setf (aref vector 0) vector))) error)
(check-error (js:to-json (expt 2 64)) error)

;;; Nothing turns to garbage
(check (json (js:to-js (table "s" :ok))) "{\"s\":\"ok\"}")
(check (json (js:to-js (table :a-b 1))) "{\"aB\":1}")
(check-error (json (js:object :a (list 1))) js:error)

;;; Handles
(check (inspect-in-node (js:array (list 1 :a "s"))) "[ (1 :A \"s\") ]")
(check (js:string (make-task :title 1)) "#S(TASK :TITLE 1 :IS-DONE NIL :TAGS NIL)")
(check (list (values (is-deep-strict-equal :a :b)) (is-deep-strict-equal :a :a)) (nil t))
