(defsystem "trivial-garbage"
  :version "0.21"
  :description "The portable interface to weak references and finalizers."
  :serial t
  :components ((:file "garbage")))
