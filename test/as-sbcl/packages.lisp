;;; SBCL's packages, as a library uses them. SBCL itself passes these checks.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (require :sb-cltl2)
  (require "sb-posix"))

(check #+sbcl :yes #-sbcl :no :yes)

;;; Environments

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defgeneric local-meanings (environment)
    (:method ((environment sb-kernel:lexenv))
      (loop for (name . meaning) in (append (sb-c::lexenv-vars environment)
                                            (sb-c::lexenv-funs environment))
            when (member name '(a b c f m))
              collect (typecase meaning
                        (cons (list name (eq (first meaning) 'sb-sys:macro)))
                        (sb-c::lambda-var (list name (sb-c::lambda-var-ignorep meaning)))
                        (t name))))))

(defmacro meanings-here (&environment environment)
  `',(local-meanings environment))

(check (let ((a 1))
         (declare (ignore a))
         (symbol-macrolet ((c 3))
           (flet ((f ()))
             (f)
             (macrolet ((m ()))
               (meanings-here)))))
       ((c t) (a t) (m t) f))

(check (macroexpand 'a (sb-c::make-lexenv :default (sb-kernel:make-null-lexenv)
                                          :vars '((a sb-sys:macro . 1))))
       1 t)

;;; Floats and words

(check (list (sb-kernel:single-float-bits -1.0) (sb-kernel:make-single-float #x3fc00000))
       (-1082130432 1.5))
(check (list (sb-kernel:double-float-high-bits -0.1d0) (sb-kernel:double-float-low-bits -0.1d0))
       (-1078355559 2576980378))
(check (sb-kernel:make-double-float -1078355559 2576980378) -0.1d0)

(defun quotient (a b) (/ a b))

(check (sb-int:with-float-traps-masked (:divide-by-zero)
         (= (quotient 1d0 0d0) sb-ext:long-float-positive-infinity))
       t)
(check-error (sb-int:with-float-traps-masked (:overflow) (quotient 1.0 0.0)) division-by-zero)
(check (let ((traps (getf (sb-int:get-floating-point-modes) :traps)))
         (sb-int:set-floating-point-modes :traps '())
         (prog1 (list traps (sb-ext:float-nan-p (quotient 0.0 0.0)))
           (sb-int:set-floating-point-modes :traps traps)))
       ((:overflow :invalid :divide-by-zero) t))
(check-error (quotient 0.0 0.0) floating-point-invalid-operation)
(check (sb-ext:float-denormalized-p least-positive-double-float) t)
(check (sb-kernel:%multiply-high (expt 2 63) 6) 3)
(check (sb-rotate-byte:rotate-byte -4 (byte 32 0) #x12345678) #x81234567)
(check (loop for seed in (list 42 (expt 3 50)
                               (coerce '(1 2 3 4 5) '(simple-array (unsigned-byte 8) (*))))
             collect (random 65536 (sb-ext:seed-random-state seed)))
       (56422 54655 42122))

;;; Atomic updates

(defstruct counter (total 0 :type sb-ext:word) (items '()))

(declaim (sb-ext:freeze-type counter))

(check (let ((counter (make-counter)))
         (list (sb-ext:atomic-decf (counter-total counter)) (counter-total counter)
               (sb-ext:atomic-incf (counter-total counter) 3) (counter-total counter)
               (sb-ext:cas (counter-items counter) :other '(0))
               (sb-ext:cas (counter-items counter) nil '(1))
               (sb-ext:atomic-push 2 (counter-items counter))
               (sb-ext:atomic-update (counter-items counter) #'cons 3)
               (sb-ext:atomic-pop (counter-items counter))))
       (0 18446744073709551615 18446744073709551615 2 nil nil (2 1) (3 2 1) 3))
(check (let ((cell (list most-positive-fixnum)))
         (sb-ext:atomic-incf (car cell))
         (= (car cell) most-negative-fixnum))
       t)

;;; One thread

(check (let ((mutex (sb-thread:make-mutex :name "m")))
         (list (sb-thread:with-recursive-lock (mutex)
                 (sb-thread:with-recursive-lock (mutex) (sb-thread:holding-mutex-p mutex)))
               (sb-thread:mutex-owner mutex)
               (sb-thread:with-mutex (mutex)
                 (sb-thread:condition-wait (sb-thread:make-waitqueue) mutex :timeout 0.001))))
       (t nil nil))
(check-error (let ((mutex (sb-thread:make-mutex)))
               (sb-thread:with-mutex (mutex) (sb-thread:with-mutex (mutex))))
             error)
(check (let ((semaphore (sb-thread:make-semaphore :count 1)))
         (sb-thread:signal-semaphore semaphore 2)
         (list (sb-thread:wait-on-semaphore semaphore :n 2) (sb-thread:try-semaphore semaphore 2)
               (sb-thread:wait-on-semaphore semaphore :n 2 :timeout 0.001)))
       (1 nil nil))
(check (handler-case (sb-ext:with-timeout 0.01 (sleep 60)) (sb-ext:timeout () :late)) :late)
(check (sb-sys:without-interrupts (sb-sys:with-local-interrupts (values 1 2))) 1 2)

;;; Types, variables and environments

(deftype octets (&optional (size '*)) `(simple-array octet (,size)))
(deftype octet () '(unsigned-byte 8))

(check (sb-ext:typexpand-1 '(octets 4)) (simple-array octet (4)) t)
(check (sb-ext:typexpand 'integer) integer nil)
(check (sb-ext:typexpand-all '(or null octet)) (or null (unsigned-byte 8)))
(check (mapcar #'sb-ext:valid-type-specifier-p '(octets (or null no-such-type) (cons octet)))
       (t nil t))

(defvar *level* :global)

(check (let ((*level* :inner))
         (setf (sb-ext:symbol-global-value '*level*) :changed)
         (list *level* (sb-ext:symbol-global-value '*level*)))
       (:inner :changed))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (defvar *mode* :outer))

(defmacro mode () *mode*)

(check (list (sb-cltl2:compiler-let ((*mode* :inner)) (mode)) (mode)) (:inner :outer))

(defmacro doubling-numbers (form &environment environment)
  (sb-walker:walk-form form environment
                       (lambda (part context environment)
                         (declare (ignore context environment))
                         (if (numberp part) (values (* 2 part) t) part))))

(check (doubling-numbers (macrolet ((three () 3))
                           (loop for x in '(1) collect (let ((y 2)) (list x y (three))))))
       ((1 4 6)))
(check (let* ((base (vector 0 1 2 3 4)) (part (make-array 3 :displaced-to base
                                                            :displaced-index-offset 1)))
         (sb-kernel:with-array-data ((data part) (start 1) (end nil))
           (list (eq data base) start end)))
       (t 2 4))
(check (block nil
         (let ((sb-ext:*invoke-debugger-hook* (lambda (condition hook)
                                                (declare (ignore hook))
                                                (return (princ-to-string condition)))))
           (break "Paused")))
       "Paused")

;;; Introspection

(defun scaled (number &optional (factor 2) &key exact) (if exact number (* number factor)))

(check (sb-introspect:function-lambda-list #'scaled) (number &optional (factor 2) &key exact) nil)
(check (let ((base (random 2)))
         (sb-introspect:function-lambda-list (lambda (left right) (+ base left right))))
       (left right) nil)
(check (mapcar (lambda (name) (find name lambda-list-keywords))
               (sb-introspect:function-lambda-list #'gethash))
       (nil nil &optional nil))
#+conscribe
(check (pathname-name (sb-introspect:definition-source-pathname
                       (first (sb-introspect:find-definition-sources-by-name 'scaled :function))))
       "packages")

;;; Classes

(defclass countdown (sequence standard-object) ((from :initarg :from)))

(defmethod sb-sequence:length ((sequence countdown)) (slot-value sequence 'from))
(defmethod sequence:elt ((sequence countdown) index) (- (length sequence) index))

(check (coerce (make-instance 'countdown :from 3) 'list) (3 2 1))
(check (mapcar #'sb-mop:slot-definition-name (sb-mop:class-direct-slots (find-class 'countdown)))
       (from))

(defgeneric label (object style))

(defmethod label ((object integer) (style (eql :short))) object)

(check (rest (getf (slot-value (first (slot-value #'label 'sb-pcl::methods)) 'sb-pcl::plist) :name))
       (label (integer (eql :short))))

(defclass tally (sb-gray:fundamental-character-output-stream) ((count :initform 0)))

(defmethod sb-gray:stream-write-char ((stream tally) character)
  (incf (slot-value stream 'count))
  character)

(check (let ((stream (make-instance 'tally)))
         (write-string "four" stream)
         (slot-value stream 'count))
       4)

;;; The host

(check (eq 'cl-user::posix-getenv 'sb-ext:posix-getenv) t)

(check (let* ((directory (sb-posix:mkdtemp "scratchXXXXXX"))
              (file (format nil "~a/file" directory)))
         (with-open-file (stream file :direction :output) (write-string "12345" stream))
         (list (sb-posix:stat-size (sb-posix:stat file))
               (sb-posix:s-isdir (sb-posix:stat-mode (sb-posix:stat directory)))
               (sb-posix:unlink file)
               (sb-posix:rmdir directory)
               (handler-case (sb-posix:stat file)
                 (sb-posix:syscall-error (condition)
                   (= (sb-posix:syscall-errno condition) sb-posix:enoent)))))
       (5 t 0 0 t))
(check (let ((process (sb-ext:run-program "sh" '("-c" "read word; echo $word$word; exit 3")
                                          :search t :wait nil :input :stream :output :stream)))
         (list (sb-ext:process-status process)
               (progn (write-line "ab" (sb-ext:process-input process))
                      (finish-output (sb-ext:process-input process))
                      (read-line (sb-ext:process-output process)))
               (sb-ext:process-exit-code (sb-ext:process-close (sb-ext:process-wait process)))))
       (:running "abab" 3))
(check (let ((process (sb-ext:run-program "sleep" '("60") :search t :wait nil)))
         (sb-ext:process-kill process 9)
         (sb-ext:process-status (sb-ext:process-wait process)))
       :signaled)
(check (sb-ext:process-exit-code (sb-ext:run-program "false" '() :search t)) 1)
(check (let ((before (sb-posix:getcwd)))
         (ensure-directories-exist "outer/inner/")
         (sb-posix:chdir "outer")
         (prog1 (subseq (sb-posix:getcwd) (length before))
           (sb-posix:chdir before)
           (sb-ext:delete-directory "outer/" :recursive t)))
       "/outer")
(check-error (open "no-such-file") sb-ext:file-does-not-exist)
(check (progn (sb-posix:setenv "AS_SBCL" "set" 1) (sb-ext:posix-getenv "AS_SBCL")) "set")
(check (pathname-directory (sb-ext:parse-native-namestring "/a/b*" nil #p"" :as-directory t))
       (:absolute "a" "b*"))
(check (list (sb-unicode:general-category #\7) (sb-unicode:uppercase (string (code-char 223))))
       (:nd "SS"))

(check-error (funcall #'sb-alien:load-shared-object "no-such-library.so") simple-error)
(check (functionp #'sb-alien:load-foreign) t)

(defun never-called (pointer)
  (sb-sys:sap-ref-8 pointer 0))
