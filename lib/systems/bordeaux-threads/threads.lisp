;;;; Locks and semaphores keep their state, but nothing can run while the one thread waits. So a
;;;; wait with a timeout sleeps and fails, and one without signals an error.

(defpackage #:bordeaux-threads
  (:nicknames #:bt)
  (:use #:common-lisp)
  (:intern #:condition-variable #:condition-variable-p #:wait-in-vain)
  (:export #:*default-special-bindings* #:*standard-io-bindings* #:*supports-threads-p*
           #:acquire-lock #:acquire-recursive-lock #:all-threads #:condition-notify
           #:condition-wait #:current-thread #:destroy-thread #:interrupt-thread #:join-thread
           #:lock #:lock-p #:make-condition-variable #:make-lock #:make-recursive-lock
           #:make-semaphore #:make-thread #:recursive-lock #:recursive-lock-p #:release-lock
           #:release-recursive-lock #:semaphore #:semaphore-p #:signal-semaphore
           #:start-multiprocessing #:thread #:thread-alive-p #:thread-name #:thread-yield #:threadp
           #:timeout #:wait-on-semaphore #:with-lock-held #:with-recursive-lock-held
           #:with-timeout))

(in-package #:bordeaux-threads)

(defvar *supports-threads-p* nil)
(defvar *default-special-bindings* '())
(defvar *standard-io-bindings* '())

(defstruct (thread (:constructor new-thread (name)) (:predicate threadp))
  name)

(defvar *main-thread* (new-thread "main thread"))

(defun current-thread () *main-thread*)
(defun all-threads () (list *main-thread*))
(defun thread-alive-p (thread) (eq thread *main-thread*))
(defun thread-yield () nil)
(defun start-multiprocessing () nil)

(defun make-thread (function &key name initial-bindings)
  (declare (ignore function initial-bindings))
  (error "Cannot start the thread~@[ ~s~]: Conscribe has only one thread." name))

(defun interrupt-thread (thread function &rest arguments)
  (check-type thread thread)
  (apply function arguments)
  thread)

(defun join-thread (thread)
  (error "~s is the current thread, which cannot be joined." thread))

(defun destroy-thread (thread)
  (error "~s is the current thread, which cannot be destroyed." thread))

(defun wait-in-vain (object timeout)
  (unless timeout (error "Waiting for ~s would never end: there is no other thread." object))
  (sleep timeout)
  nil)

(defstruct (lock (:constructor make-lock (&optional name)))
  name
  (heldp nil))

(defun acquire-lock (lock &optional (wait-p t))
  (cond ((not (lock-heldp lock)) (setf (lock-heldp lock) t))
        (wait-p (wait-in-vain lock nil))))

(defun release-lock (lock)
  (setf (lock-heldp lock) nil))

(defmacro with-lock-held ((place) &body body)
  (let ((lock (gensym "LOCK")))
    `(let ((,lock ,place))
       (acquire-lock ,lock)
       (unwind-protect (locally ,@body) (release-lock ,lock)))))

(defstruct (recursive-lock (:include lock) (:constructor make-recursive-lock (&optional name))))

(defun acquire-recursive-lock (lock)
  (check-type lock lock)
  t)

(defun release-recursive-lock (lock)
  (check-type lock lock)
  nil)

(defmacro with-recursive-lock-held ((place &key timeout) &body body)
  `(progn ,timeout (acquire-recursive-lock ,place) (locally ,@body)))

(defstruct condition-variable
  name)

(defun condition-wait (condition-variable lock &key timeout)
  (check-type lock lock)
  (wait-in-vain condition-variable timeout))

(defun condition-notify (condition-variable)
  (check-type condition-variable condition-variable)
  nil)

(defstruct semaphore
  name
  (count 0))

(defun signal-semaphore (semaphore &key (count 1))
  (incf (semaphore-count semaphore) count)
  (values))

(defun wait-on-semaphore (semaphore &key timeout)
  (if (plusp (semaphore-count semaphore))
      (progn (decf (semaphore-count semaphore)) t)
      (wait-in-vain semaphore timeout)))

(define-condition timeout (serious-condition)
  ((length :initarg :length :initform nil :reader timeout-length))
  (:report (lambda (condition stream)
             (format stream "A timeout~@[ of ~a seconds~] occurred." (timeout-length condition)))))

(defun call-with-timeout (seconds thunk)
  (unless seconds (return-from call-with-timeout (funcall thunk)))
  (let ((timer (conscribe.ext:make-timer (lambda () (error 'timeout :length seconds)))))
    (conscribe.ext:schedule-timer timer seconds)
    (unwind-protect (multiple-value-prog1 (funcall thunk)
                      ;; Fires the timer if it has fallen due.
                      (sleep 0))
      (conscribe.ext:unschedule-timer timer))))

(defmacro with-timeout ((seconds) &body body)
  "Nothing can interrupt the body, so a timeout is signalled when it sleeps or has finished."
  `(call-with-timeout ,seconds (lambda () ,@body)))
