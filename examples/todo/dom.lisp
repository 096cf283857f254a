;;; A few helpers over the DOM.

(defun by-id (id)
  (js:call (js:global "document") "getElementById" id))

(defun element (tag properties &rest children)
  "A new element. PROPERTIES alternates names and values."
  (let ((element (js:call (js:global "document") "createElement" tag)))
    (loop for (name value) on properties by #'cddr
          do (setf (js:ref element name) value))
    (set-children element children)
    element))

(defun set-children (parent children)
  (apply #'js:call parent "replaceChildren" children))
