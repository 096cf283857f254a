#-sbcl (error "This library knows only SBCL.")

(defsystem "sbcl-only"
  :depends-on ((:feature :sbcl (:require :sb-posix)) "sb-cltl2" "sb-introspect" "sb-rotate-byte")
  :serial t
  :components ((:file "check" :pathname "../support/check")
               (:file "absent" :if-feature (:not :sbcl))
               (:file "packages" :if-feature :sbcl)))
