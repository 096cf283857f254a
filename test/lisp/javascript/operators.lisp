(js:import "node:path" (join-path "join"))

(defun json (value) (js:call (js:global "JSON") "stringify" value))

(check (mapcar #'js:typeof (list 1 "s" js:undefined #'car (js:bigint 5) js:false))
       ("number" "string" "undefined" "function" "bigint" "boolean"))
(check (list (js:instanceof (js:array) (js:global "Array")) (js:instanceof 1 (js:global "Array")))
       (t nil))
(check-error (js:instanceof (js:array) 1) js:error)
(check (let ((object (js:object :first-name 1)))
         (list (js:in "firstName" object) (js:delete object :first-name) (js:in :first-name object)))
       (t t nil))
(check (let ((view (js:new (js:global "DataView") (js:new (js:global "ArrayBuffer") 8))))
         (js:call view :set-big-int64 0 (js:bigint 5))
         (js:call view :get-big-int64 0))
       5)
(check-error (js:bigint (identity 1.5)) type-error)
(check (js:string 1.5d0 "px " 0.1 "em " 1/4 " " 3) "1.5px 0.1em 0.25 3")
(check (js:inline "$0() === undefined" (lambda () (js:void 1))) t)

;;; Keys
(check (let ((style (js:object))) (setf (js:ref style :font-size) 1) (json style)) "{\"fontSize\":1}")
(check-error (js:object 'plain 1) error)
(check-error (js:ref (js:object) (list 1)) error)

;;; Spreading
(check (json (js:array 0 (js:spread (js:array js:false js:undefined)) (js:spread '(1 2)) (js:spread #(3))))
       "[0,false,null,1,2,3]")
(check (json (js:object :a 1 (js:spread (js:object :a js:false :b 2)) :b 3 (js:spread '(:c 4))))
       "{\"a\":false,\"b\":3,\"c\":4}")
(check (js:call (js:global "Math") "max" (js:spread (js:new (js:global "Set") (js:array 1 7))) 3) 7)
(check (join-path "a" (js:spread '("b" "c"))) "a/b/c")
(check-error (js:array (js:spread 1)) js:error)

;;; Destructuring
(check (js:with-properties (first-name (n "count") (absent :absent (1+ n)) (off :off t))
           (js:object :first-name "A" :count 1 :off js:false)
         (list first-name n absent off))
       ("A" 1 2 nil))

;;; Inline text
(check (js:inline "`</script>\\\\</script${$0}<!--`" 1) "</script>\\</script1<!--")
(check (js:inline "String.raw`\\n</script>${1}`") "\\n</script>1")
(check (js:inline "/[</script]/.test('<')") t)
(check-error (js:inline "($0?.a).b" nil) js:error)
(check (values (js:inline "$0?.a.b" nil)) nil)
