;;;; The collector and interrupts. JavaScript decides when to collect, and nothing interrupts Lisp
;;;; code between its waits, so there is nothing to hold off.

(in-package #:sb-impl)

(defvar *after-gc-hooks* '())
(defvar *gc-run-time* 0)
(defvar *interrupts-enabled* t)

(defun gc (&key full gen &allow-other-keys)
  (declare (ignore full gen))
  nil)

(defun purify (&key &allow-other-keys) nil)
(defun scrub-control-stack () nil)

(defun finalize (object function &key dont-save)
  (declare (ignore dont-save))
  (ext:finalize object function))

(defun heap-statistic (name)
  (values (js:ref (js:call (node-module "node:v8") "getHeapStatistics") name)))

(defvar *heap-size-seen* 0)
(defvar *bytes-consed* 0)

(defun get-bytes-consed ()
  "A lower bound: how much the heap has been seen to grow, from each call to the next."
  (let ((size (heap-statistic "used_heap_size")))
    (incf *bytes-consed* (max 0 (- size (shiftf *heap-size-seen* size))))))

(defun dynamic-space-size ()
  (heap-statistic "heap_size_limit"))

(defvar *bytes-consed-between-gcs* (* 50 1024 1024))

(defun bytes-consed-between-gcs ()
  *bytes-consed-between-gcs*)

(defun (setf bytes-consed-between-gcs) (bytes)
  (setf *bytes-consed-between-gcs* bytes))

(defun call-with-timing (timer function &rest arguments)
  (let ((real (get-internal-real-time))
        (run (get-internal-run-time))
        (bytes (get-bytes-consed))
        (aborted t))
    (unwind-protect (multiple-value-prog1 (apply function arguments) (setf aborted nil))
      (apply timer
             :real-time-ms (round (- (get-internal-real-time) real) 1000)
             :user-run-time-us (- (get-internal-run-time) run)
             :system-run-time-us 0
             :gc-run-time-ms 0
             :bytes-consed (- (get-bytes-consed) bytes)
             (and aborted '(:aborted t))))))

(macrolet ((define-as-progn (&rest names)
             `(progn ,@(loop for name in names
                             collect `(defmacro ,name (&body body) (cons 'locally body))))))
  (define-as-progn allow-with-interrupts with-interrupts with-local-interrupts without-gcing
                   without-interrupts))

(defmacro with-pinned-objects ((&rest objects) &body body)
  `(progn ,@objects (locally ,@body)))

;;; No object is a pointer.

(deftype system-area-pointer () nil)

(defun system-area-pointer-p (object)
  (declare (ignore object))
  nil)
