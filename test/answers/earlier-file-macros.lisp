;; A macro sees all that an earlier file did.
(print (units))
