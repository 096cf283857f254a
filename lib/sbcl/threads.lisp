;;;; SB-THREAD as in an SBCL that was built without threads. Locks and semaphores keep their state.

(in-package #:sb-impl)

(define-condition thread-error (error)
  ((thread :initarg :thread :initform nil :reader thread-error-thread)))

(define-condition simple-thread-error (simple-error thread-error) ())
(define-condition interrupt-thread-error (simple-thread-error) ())
(define-condition join-thread-error (simple-thread-error) ())
(define-condition thread-deadlock (simple-thread-error) ())

(defstruct (thread (:constructor new-thread (name)) (:copier nil) (:predicate nil))
  name)

(defvar *current-thread* (new-thread "main thread"))

(defun refuse (type control &rest arguments)
  (error type :thread *current-thread* :format-control control :format-arguments arguments))

(defun main-thread () *current-thread*)
(defun main-thread-p (&optional (thread *current-thread*)) (eq thread *current-thread*))
(defun list-all-threads () (list *current-thread*))
(defun thread-alive-p (thread) (eq thread *current-thread*))
(defun thread-ephemeral-p (thread) (check-type thread thread))
(defun thread-yield () nil)

(defun make-thread (function &key name arguments)
  (declare (ignore function arguments))
  (refuse 'simple-thread-error "Cannot start the thread~@[ ~s~]: Conscribe has only one thread."
          name))

(defun join-thread (thread &key default timeout)
  (declare (ignore default timeout))
  (refuse 'join-thread-error "~s is the current thread, which cannot be joined." thread))

(defun interrupt-thread (thread function)
  (check-type thread thread)
  (funcall function)
  nil)

(defun abort-thread (&key allow-exit)
  (if allow-exit
      (exit :code 1)
      (refuse 'simple-thread-error "The main thread cannot be aborted without :ALLOW-EXIT.")))

(defmacro return-from-thread (values-form &key allow-exit)
  `(progn ,values-form (abort-thread :allow-exit ,allow-exit)))

(defun terminate-thread (thread)
  (interrupt-thread thread (lambda () (abort-thread :allow-exit t))))

(defun destroy-thread (thread)
  (terminate-thread thread))

(defun symbol-value-in-thread (symbol thread &optional (errorp t))
  (check-type thread thread)
  (if (or errorp (boundp symbol))
      (values (symbol-value symbol) t)
      (values nil nil)))

(defun (setf symbol-value-in-thread) (value symbol thread &optional errorp)
  (declare (ignore errorp))
  (check-type thread thread)
  (setf (symbol-value symbol) value))

(defun wait-alone (object test timeout)
  "Only a timer could make TEST true."
  (unless (or timeout (funcall test) (list-all-timers))
    (refuse 'thread-deadlock "Waiting for ~s would never end: there is no other thread." object))
  (poll-until test timeout))

;;; Mutexes

(defstruct (mutex (:constructor make-mutex (&key name)) (:copier nil))
  name
  (owner nil))

(defun mutex-value (mutex)
  (mutex-owner mutex))

(defun holding-mutex-p (mutex)
  (eq (mutex-owner mutex) *current-thread*))

(defun grab-mutex (mutex &key (waitp t) timeout)
  (declare (ignore waitp timeout))
  (when (mutex-owner mutex)
    (refuse 'simple-thread-error "Recursive lock attempt ~s." mutex))
  (setf (mutex-owner mutex) *current-thread*)
  t)

(defun get-mutex (mutex &optional new-owner (waitp t) timeout)
  (declare (ignore new-owner))
  (grab-mutex mutex :waitp waitp :timeout timeout))

(defun release-mutex (mutex &key (if-not-owner :punt))
  (unless (mutex-owner mutex)
    (case if-not-owner
      (:warn (warn "Releasing ~s, which is not held." mutex))
      (:error (refuse 'simple-thread-error "Releasing ~s, which is not held." mutex))))
  (setf (mutex-owner mutex) nil))

(defun call-with-mutex (thunk mutex recursivep)
  (cond ((and recursivep (mutex-owner mutex)) (funcall thunk))
        (t (grab-mutex mutex)
           (unwind-protect (funcall thunk)
             (release-mutex mutex)))))

(defmacro with-mutex ((mutex &key (wait-p t) timeout value) &body body)
  `(call-with-mutex (lambda () ,@body) (prog1 ,mutex ,wait-p ,timeout ,value) nil))

(defmacro with-recursive-lock ((mutex &key (wait-p t) timeout) &body body)
  `(call-with-mutex (lambda () ,@body) (prog1 ,mutex ,wait-p ,timeout) t))

;;; Wait queues

(defstruct (waitqueue (:constructor make-waitqueue (&key name)) (:copier nil))
  name
  (notifications 0))

(defun condition-wait (queue mutex &key timeout)
  "After a timeout the mutex is not held."
  (let ((before (waitqueue-notifications queue)))
    (release-mutex mutex :if-not-owner :error)
    (and (wait-alone queue (lambda () (> (waitqueue-notifications queue) before)) timeout)
         (grab-mutex mutex))))

(defun condition-notify (queue &optional (count 1))
  (incf (waitqueue-notifications queue) count)
  nil)

(defun condition-broadcast (queue)
  (condition-notify queue))

;;; Semaphores

(defstruct (semaphore (:constructor make-semaphore (&key name (count 0))) (:copier nil))
  name
  (count 0 :type unsigned-byte))

(defstruct (semaphore-notification (:constructor make-semaphore-notification ()) (:copier nil))
  (status nil))

(defun clear-semaphore-notification (notification)
  (setf (semaphore-notification-status notification) nil))

(defun signal-semaphore (semaphore &optional (count 1))
  (incf (semaphore-count semaphore) count)
  nil)

(defun try-semaphore (semaphore &optional (count 1) notification)
  (when (>= (semaphore-count semaphore) count)
    (when notification (setf (semaphore-notification-status notification) t))
    (decf (semaphore-count semaphore) count)))

(defun wait-on-semaphore (semaphore &key (n 1) timeout notification)
  (and (wait-alone semaphore (lambda () (>= (semaphore-count semaphore) n)) timeout)
       (try-semaphore semaphore n notification)))
