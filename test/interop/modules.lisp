;;; Prints the same however it is run. Its test writes the files that it imports.

(js:import "./parts/macros.lisp")
(js:import "./parts/words.lisp")
(js:import "./data.json" (data :default) size)
(js:import ("./data.json" :type "json") (whole :namespace))
(js:import "node:timers/promises" (delay "setTimeout"))

(defun show (&rest items) (format t "~{~a~^ ~}~%" items))

(show (macros:twice (words:next-word)) (js:ref data :size) size (js:ref whole :default :size))

(defparameter *four* (js:ref (js:await (js:dynamic-import "./four.mjs")) :default))
(show *four*
      (js:ref (js:await (js:inline "import('./four.mjs')")) :default)
      (js:ref (js:await (js:dynamic-import (js:string "node:" "path"))) :sep)
      (subseq (js:import-meta :url) 0 5)
      (equal (js:import-meta :url) (js:inline "import.meta.url")))

(defmacro pause () '(js:await (delay 1)))
(defvar *depth* 0)
(let ((*depth* 1))
  (js:call (js:global) "setTimeout" (lambda () (show :timer *depth*)) 0)
  (js:await (delay 20))
  (show :form *depth*))
(show (progn (pause) :paused))

(defparameter *error* (js:new (js:global "Error") "mine"))
(js:defasync fail () (pause) (js:throw *error*))
(show (js:await (js:call (fail) "catch" (lambda (thrown) (eq thrown *error*)))))
(handler-case (js:await (fail))
  (js:error (condition) (show (eq (js:error-value condition) *error*))))

(defgeneric fetch (source))
(defmethod fetch (source) (js:async (pause) source))
(defmethod fetch ((source integer)) (js:async (pause) (1+ (js:await (call-next-method)))))
(js:defclass store () (:async :method read-it (this n) (js:await (fetch n))))
(show (js:await (js:call (js:new store) :read-it 1)))

(js:defasync-generator ticks (count)
  (unwind-protect
       (let ((*depth* 5))
         (dotimes (index count)
           (pause)
           (ext:yield (+ index *depth*))))
    (pause)
    (show :closed)))

(js:do-async-iterable (tick (ticks 2)) (show tick *depth*))
(js:do-async-iterable (tick (ticks 9)) (show tick) (return))
(show (js:await (js:call (js:call (let ((ticks (ticks 2))) (js:await (js:call ticks "next")) ticks)
                                  "throw" *error*)
                         "catch" (lambda (thrown) (eq thrown *error*)))))
