(defsystem "trivial-features"
  :version "1.0"
  :description "The customary keywords for the host, in *FEATURES*."
  :serial t
  :components ((:file "features")))
