;;; <star-rating stars="3">, a custom element that knows nothing of React.

(defpackage :star-rating (:use :cl))
(in-package :star-rating)

(js:defclass star-rating ((js:global "HTMLElement"))
  (:static :field observed-attributes (js:array "stars"))
  (:constructor (this)
    (js:super)
    (js:call this :attach-shadow (js:object :mode "open")))
  (:get stars (this)
    (parse-integer (or (js:call this :get-attribute "stars") "0")))
  (:set stars (this count)
    (js:call this :set-attribute "stars" count))
  (:method attribute-changed-callback (this)
    (setf (js:ref this :shadow-root :text-content)
          (make-string (js:ref this :stars) :initial-element #\★))))

(js:call (js:global :custom-elements) :define "star-rating" star-rating)
