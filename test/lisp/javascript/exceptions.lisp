(defun caught (function)
  "What JavaScript catches from a call of FUNCTION, or its value."
  (js:inline "(() => { try { return $0() } catch (e) { return e } })()" function))

;;; An exit goes on, whatever JavaScript does about it.
(check (block out (caught (lambda () (return-from out (values 1 2)))) :lost) 1 2)
(check (handler-case (caught (lambda () (error "inner"))) (error () :outer)) :outer)
(check (catch 'out
         (js:inline "(() => { try { $0() } catch { throw new Error('other') } })()"
                    (lambda () (throw 'out :thrown))))
       :thrown)
(check (let ((events '()))
         (block out
           (js:inline "(() => { try { $0() } catch (e) { $1(e instanceof Error) } finally { $1(2) } })()"
                      (lambda () (return-from out))
                      (lambda (event) (push (js:call (js:array event) "at" 0) events)))
           (push :lost events))
         events)
       (2 t))
(check (block out
         (js:new (js:global "Promise") (lambda () (return-from out :left))))
       :left)
(check (block out
         (js:inline "(() => { try { $0() } catch {} $1() })()"
                    (lambda () (return-from out :first))
                    (lambda () (return-from out :second))))
       :second)

;;; Any value can be thrown, and Lisp's handlers see it first.
(check (handler-case (js:throw 5) (js:error (condition) (js:error-value condition))) 5)
(check (handler-case (js:call (js:array 1) "map" (lambda () (js:throw "text")))
         (js:error (condition) (js:error-value condition)))
       "text")

;;; These are outside CHECK, whose handler would take the errors.
(defparameter *error* (js:new (js:global "RangeError") "mine"))
(defparameter *caught*
  (list (eq *error* (caught (lambda () (js:throw *error*))))
        (eq *error* (caught (lambda () (block inner (js:inline "(() => { throw $0 })()" *error*)))))
        (eq *error* (caught (lambda () (handler-case (js:throw *error*)
                                         (js:error (condition) (error condition))))))
        (eq *error* (caught (lambda () (js:call (js:array 1) "map" (lambda () (js:throw *error*))))))
        (eq js:undefined (nth-value 1 (caught (lambda () (js:throw js:undefined)))))
        (js:ref (caught (lambda () (error "From ~a." "Lisp"))) "message")))
(check *caught* (t t t t t "From Lisp."))
