;;; All the arguments of a call are evaluated before any is checked. SBCL checks these ones sooner;
;;; those on which it agrees are in test/answers.

(defvar *bad* (make-hash-table))
(defvar *nothing* nil)
(defvar *leaves* t)
(defun leave () (if *leaves* (throw :out :left) (get 'a 'b)))

(check (catch :out (+ *bad* 1 (leave))) :left)
(check (catch :out (- 1 *bad* 2 (leave))) :left)
(check (catch :out (/ 1 *nothing* (leave))) :left)
(check (catch :out (logand *bad* 1 (leave))) :left)
(check (catch :out (svref *bad* (leave))) :left)
(check (catch :out (char *bad* (leave))) :left)
(check (catch :out (sbit *bad* (leave))) :left)
