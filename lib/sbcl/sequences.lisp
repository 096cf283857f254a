(in-package #:sb-impl)

;;; A method that is defined under one of these names is added to our own generic function.

(setf (fdefinition 'sb-sequence:length) #'ext:sequence-length)
(setf (fdefinition 'sb-sequence:elt) #'ext:sequence-elt)
(setf (fdefinition '(setf sb-sequence:elt)) #'(setf ext:sequence-elt))

(defun sb-sequence:canonize-key (key)
  (if key (coerce key 'function) #'identity))

(defun sb-sequence:canonize-test (test test-not)
  (cond (test (coerce test 'function))
        (test-not (complement (coerce test-not 'function)))
        (t #'eql)))
