;;;; Nothing can interrupt running code, so time runs out while it sleeps, or once it has finished.

(in-package #:sb-impl)

(define-condition timeout (serious-condition)
  ((seconds :initarg :seconds :initform nil :reader timeout-seconds))
  (:report (lambda (condition stream)
             (format stream "Timeout occurred~@[ after ~a second~:p~]."
                     (timeout-seconds condition)))))

(define-condition deadline-timeout (timeout) ())

(define-condition io-timeout (stream-error timeout) ())

(defun call-with-timer (seconds type thunk)
  (let ((timer (make-timer (lambda () (error type :seconds seconds)))))
    (schedule-timer timer seconds)
    (unwind-protect (funcall thunk)
      (unschedule-timer timer))))

(defun call-with-timeout (seconds thunk)
  (if (plusp seconds)
      ;; The sleep fires the timer if it has fallen due.
      (call-with-timer seconds 'timeout
                       (lambda () (multiple-value-prog1 (funcall thunk) (sleep 0))))
      (funcall thunk)))

(defmacro with-timeout (seconds &body body)
  `(call-with-timeout ,seconds (lambda () ,@body)))

(defun call-with-deadline (seconds thunk)
  (if seconds
      (call-with-timer seconds 'deadline-timeout thunk)
      (funcall thunk)))

(defmacro with-deadline ((&key seconds override) &body body)
  `(call-with-deadline (prog1 ,seconds ,override) (lambda () ,@body)))

(defun poll-until (test seconds)
  "Timers run between the tests. Nothing else could change the answer."
  (loop with end = (and seconds
                        (+ (get-internal-real-time) (* seconds internal-time-units-per-second)))
          thereis (funcall test)
        until (and end (>= (get-internal-real-time) end))
        do (sleep 0.001)))

(defmacro wait-for (test &key timeout)
  `(poll-until (lambda () ,test) ,timeout))
