;;;; Backtraces and restarts. A frame has a name and a file, and no arguments or variables.

(in-package #:sb-impl)

(defvar sb-debug:*backtrace-frame-count* 1000)
(defvar sb-debug:*stack-top-hint* nil)

(defstruct (sb-di:frame (:conc-name frame-) (:constructor make-frame (number name file below)))
  number name file below)

(defun function-named (text)
  "JavaScript's stack has the name without its package."
  (let ((candidates (remove-if-not #'fboundp (find-all-symbols text))))
    (or (find (find-symbol text) candidates) (first candidates) (make-symbol text))))

(defun sb-di:top-frame ()
  (let ((calls (ext:list-backtrace))
        (frame nil))
    (loop for (name file) in (reverse calls)
          for number downfrom (1- (length calls))
          do (setf frame (make-frame number (if name (function-named name) "top level form")
                                     file frame)))
    (or frame (make-frame 0 'sb-di:top-frame nil nil))))

(defun sb-di:frame-down (frame) (frame-below frame))
(defun sb-di:frame-number (frame) (frame-number frame))

;;; A frame serves as its own function, location and source.

(defun sb-di:frame-debug-fun (frame) frame)
(defun sb-di:frame-code-location (frame) frame)
(defun sb-di:code-location-debug-source (frame) frame)
(defun sb-di:debug-fun-name (frame) (frame-name frame))
(defun sb-di:debug-source-namestring (frame) (frame-file frame))
(defun sb-di::debug-fun-debug-vars (frame) (check-type frame sb-di:frame))

(defun sb-debug::resolve-stack-top-hint ()
  (and (typep sb-debug:*stack-top-hint* 'sb-di:frame) sb-debug:*stack-top-hint*))

(defun sb-debug::frame-call (frame &key &allow-other-keys)
  (values (frame-name frame) '() '()))

(defun sb-debug:map-backtrace (function &key (start 0) (count sb-debug:*backtrace-frame-count*)
                               &allow-other-keys)
  (let ((frames (loop for frame = (sb-di:top-frame) then (frame-below frame)
                      while frame
                      unless (member (frame-name frame) '(sb-di:top-frame sb-debug:map-backtrace
                                                          sb-debug:list-backtrace))
                        collect frame)))
    (loop for frame in (nthcdr start frames)
          repeat count
          do (funcall function frame))))

(defun sb-debug:list-backtrace (&rest options &key &allow-other-keys)
  (let ((calls '()))
    (apply #'sb-debug:map-backtrace (lambda (frame) (push (list (frame-name frame)) calls)) options)
    (nreverse calls)))

(defun sb-debug:backtrace-as-list (&optional (count sb-debug:*backtrace-frame-count*))
  (sb-debug:list-backtrace :count count))

(defun sb-debug:print-backtrace (&key (stream *debug-io*) (count sb-debug:*backtrace-frame-count*)
                                 &allow-other-keys)
  (ext:print-backtrace :stream stream :count count))

(defun sb-debug:backtrace (&optional (count sb-debug:*backtrace-frame-count*) (stream *debug-io*))
  (ext:print-backtrace :stream stream :count count))

(defun sb-kernel::restart-function (restart)
  (lambda (&rest arguments) (apply #'invoke-restart restart arguments)))

(defun sb-kernel::restart-report-function (restart)
  (lambda (stream) (princ restart stream)))

(defun sb-kernel::restart-interactive-function (restart)
  (sys::%property (the restart restart) "interactive"))

(defun sb-kernel::restart-test-function (restart)
  (or (sys::%property (the restart restart) "test") (constantly t)))

(defun restart-associated-conditions (restart)
  (loop for (condition . restarts) in sys::%condition-restarts
        when (member restart restarts) collect condition))
