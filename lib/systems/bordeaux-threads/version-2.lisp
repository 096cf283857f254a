;;;; The second interface. Its locks wrap those of the first, which serve as the native ones.

(defpackage #:bt2
  (:nicknames #:bordeaux-threads-2)
  (:use #:common-lisp)
  (:import-from #:bordeaux-threads
                #:*standard-io-bindings* #:condition-notify #:condition-variable
                #:condition-variable-p #:make-condition-variable #:semaphore #:thread-yield
                #:start-multiprocessing #:timeout #:with-timeout #:wait-in-vain)
  (:export #:*default-special-bindings* #:*standard-io-bindings* #:+supports-threads-p+
           #:abnormal-exit #:abnormal-exit-condition #:acquire-lock #:acquire-recursive-lock
           #:all-threads #:atomic-integer #:atomic-integer-compare-and-swap #:atomic-integer-decf
           #:atomic-integer-incf #:atomic-integer-value #:bordeaux-threads-error
           #:condition-broadcast #:condition-notify #:condition-variable #:condition-variable-p
           #:condition-wait #:current-thread #:destroy-thread #:error-in-thread #:interrupt-thread
           #:join-thread #:lock #:lock-name #:lock-native-lock #:lockp #:make-atomic-integer
           #:make-condition-variable #:make-lock #:make-recursive-lock #:make-semaphore
           #:make-thread #:native-lock #:native-lock-p #:native-recursive-lock
           #:native-recursive-lock-p #:not-implemented #:recursive-lock #:recursive-lock-p
           #:release-lock #:release-recursive-lock #:semaphore #:semaphorep #:signal-in-thread
           #:signal-semaphore #:start-multiprocessing #:thread #:thread-alive-p #:thread-name
           #:thread-native-thread #:thread-yield #:threadp #:timeout #:wait-on-semaphore
           #:warn-in-thread #:with-lock-held #:with-recursive-lock-held #:with-timeout))

(in-package #:bt2)

(defconstant +supports-threads-p+ nil)

(defvar *default-special-bindings* '())

(define-condition bordeaux-threads-error (error) ())

(define-condition simple-threads-error (bordeaux-threads-error simple-error) ())

(define-condition not-implemented (simple-threads-error) ())

(define-condition abnormal-exit (bordeaux-threads-error)
  ((condition :initarg :condition :reader abnormal-exit-condition)))

(defun refuse (type control &rest arguments)
  (error type :format-control control :format-arguments arguments))

;;; Threads

(defstruct (thread (:constructor wrap-thread (name native-thread)) (:predicate threadp))
  name
  native-thread)

(defvar *main-thread* (wrap-thread "main thread" (bt:current-thread)))

(defun current-thread () *main-thread*)
(defun all-threads () (list *main-thread*))
(defun thread-alive-p (thread) (eq thread *main-thread*))

(defun make-thread (function &key name initial-bindings trap-conditions)
  (declare (ignore function initial-bindings trap-conditions))
  (refuse 'not-implemented "Cannot start the thread~@[ ~s~]: Conscribe has only one thread." name))

(defun join-thread (thread)
  (refuse 'simple-threads-error "~s is the current thread, which cannot be joined." thread))

(defun destroy-thread (thread)
  (refuse 'simple-threads-error "~s is the current thread, which cannot be destroyed." thread))

(defun interrupt-thread (thread function &rest arguments)
  (check-type thread thread)
  (apply function arguments)
  thread)

(defun signal-in-thread (thread datum &rest arguments)
  (apply #'interrupt-thread thread #'signal datum arguments))

(defun warn-in-thread (thread datum &rest arguments)
  (apply #'interrupt-thread thread #'warn datum arguments))

(defun error-in-thread (thread datum &rest arguments)
  (apply #'interrupt-thread thread #'error datum arguments))

;;; Locks

(deftype native-lock () 'bt:lock)
(deftype native-recursive-lock () 'bt:recursive-lock)

(defun native-lock-p (object) (typep object 'native-lock))
(defun native-recursive-lock-p (object) (typep object 'native-recursive-lock))

(defstruct (any-lock (:conc-name lock-) (:constructor nil))
  (name nil :type (or null string))
  native-lock)

(defstruct (lock (:include any-lock)
                 (:conc-name plain-lock-)
                 (:predicate lockp)
                 (:constructor make-lock (&key name &aux (native-lock (bt:make-lock name))))))

(defstruct (recursive-lock
            (:include any-lock)
            (:constructor make-recursive-lock
                (&key name &aux (native-lock (bt:make-recursive-lock name))))))

(defun acquire-lock (lock &key (wait t) timeout)
  (check-type timeout (or null (real 0)))
  (or (bt:acquire-lock (plain-lock-native-lock lock) nil)
      (and wait (wait-in-vain lock timeout))))

(defun release-lock (lock)
  (bt:release-lock (plain-lock-native-lock lock))
  lock)

(defmacro with-lock-held ((place &key timeout) &body body)
  (let ((lock (gensym "LOCK")))
    `(let ((,lock ,place))
       (when (acquire-lock ,lock :timeout ,timeout)
         (unwind-protect (locally ,@body) (release-lock ,lock))))))

(defun acquire-recursive-lock (lock &key (wait t) timeout)
  (declare (ignore wait timeout))
  (check-type lock recursive-lock)
  t)

(defun release-recursive-lock (lock)
  (check-type lock recursive-lock)
  lock)

(defmacro with-recursive-lock-held ((place &key timeout) &body body)
  `(progn (acquire-recursive-lock ,place :timeout ,timeout)
          (locally ,@body)))

;;; Condition variables and semaphores

(defun condition-wait (condition-variable lock &key timeout)
  (bt:condition-wait condition-variable (lock-native-lock lock) :timeout timeout))

(defun condition-broadcast (condition-variable)
  (condition-notify condition-variable))

(defun make-semaphore (&key name (count 0))
  (check-type name (or null string))
  (check-type count (integer 0))
  (bt:make-semaphore :name name :count count))

(defun semaphorep (object)
  (typep object 'semaphore))

(defun signal-semaphore (semaphore &key (count 1))
  (bt:signal-semaphore semaphore :count count)
  t)

(defun wait-on-semaphore (semaphore &key timeout)
  (bt:wait-on-semaphore semaphore :timeout timeout))

;;; Atomic integers

(defstruct (atomic-integer (:constructor make-atomic-integer (&key (value 0))))
  (value 0 :type (unsigned-byte 64)))

(defun atomic-integer-compare-and-swap (atomic-integer old new)
  (when (eql (atomic-integer-value atomic-integer) old)
    (setf (atomic-integer-value atomic-integer) new)
    t))

(defun atomic-integer-incf (atomic-integer &optional (delta 1))
  (setf (atomic-integer-value atomic-integer)
        (ldb (byte 64 0) (+ (atomic-integer-value atomic-integer) delta))))

(defun atomic-integer-decf (atomic-integer &optional (delta 1))
  (atomic-integer-incf atomic-integer (- delta)))
