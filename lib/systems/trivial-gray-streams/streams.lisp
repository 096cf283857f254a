(macrolet ((define-interface (&rest shared)
             `(defpackage #:trivial-gray-streams
                (:use #:common-lisp)
                (:import-from #:conscribe.ext ,@shared)
                (:export ,@shared #:trivial-gray-stream-mixin #:stream-read-sequence
                         #:stream-write-sequence #:stream-file-position #:fundamental-stream
                         #:fundamental-input-stream #:fundamental-output-stream
                         #:fundamental-character-stream #:fundamental-binary-stream
                         #:fundamental-character-input-stream #:fundamental-character-output-stream
                         #:fundamental-binary-input-stream #:fundamental-binary-output-stream))))
  (define-interface #:stream-advance-to-column #:stream-clear-input #:stream-clear-output
    #:stream-finish-output #:stream-force-output #:stream-fresh-line #:stream-line-column
    #:stream-listen #:stream-peek-char #:stream-read-byte #:stream-read-char
    #:stream-read-char-no-hang #:stream-read-line #:stream-start-line-p #:stream-terpri
    #:stream-unread-char #:stream-write-byte #:stream-write-char #:stream-write-string))

(in-package #:trivial-gray-streams)

;;; The interface has classes of its own, on which the methods below can specialize.

(defclass fundamental-stream (conscribe.ext:fundamental-stream) ())

(macrolet ((define-classes (&rest definitions)
             `(progn
                ,@(loop for (name . parents) in definitions
                        for own = (find-symbol (symbol-name name) '#:conscribe.ext)
                        collect `(defclass ,name (,@parents ,own) ())))))
  (define-classes
    (fundamental-input-stream fundamental-stream)
    (fundamental-output-stream fundamental-stream)
    (fundamental-character-stream fundamental-stream)
    (fundamental-binary-stream fundamental-stream)
    (fundamental-character-input-stream fundamental-input-stream fundamental-character-stream)
    (fundamental-character-output-stream fundamental-output-stream fundamental-character-stream)
    (fundamental-binary-input-stream fundamental-input-stream fundamental-binary-stream)
    (fundamental-binary-output-stream fundamental-output-stream fundamental-binary-stream)))

(defclass trivial-gray-stream-mixin () ())

;;; Where a stream has no method of its own, the default one asks for Conscribe's.

(defgeneric stream-read-sequence (stream sequence start end &key &allow-other-keys)
  (:method (stream sequence start end &key &allow-other-keys)
    (declare (ignore stream sequence start end))
    'use-default))

(defgeneric stream-write-sequence (stream sequence start end &key &allow-other-keys)
  (:method (stream sequence start end &key &allow-other-keys)
    (declare (ignore stream sequence start end))
    'use-default))

(defgeneric stream-file-position (stream)
  (:method (stream)
    (declare (ignore stream))
    nil))

(defgeneric (setf stream-file-position) (position stream)
  (:method (position stream)
    (declare (ignore position stream))
    nil))

(defmethod conscribe.ext:stream-read-sequence ((stream fundamental-input-stream) sequence
                                               &optional (start 0) end)
  (let ((result (stream-read-sequence stream sequence start (or end (length sequence)))))
    (if (eq result 'use-default) (call-next-method) result)))

(defmethod conscribe.ext:stream-write-sequence ((stream fundamental-output-stream) sequence
                                                &optional (start 0) end)
  (let ((result (stream-write-sequence stream sequence start (or end (length sequence)))))
    (if (eq result 'use-default) (call-next-method) result)))

(defmethod conscribe.ext:stream-file-position ((stream fundamental-stream) &optional position)
  (if position
      (setf (stream-file-position stream) position)
      (stream-file-position stream)))
