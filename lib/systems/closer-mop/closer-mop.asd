(defsystem "closer-mop"
  :version "1.0.0"
  :description "The portable interface to the metaobject protocol."
  :serial t
  :components ((:file "packages") (:file "utilities")))
