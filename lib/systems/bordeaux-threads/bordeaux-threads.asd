(defsystem "bordeaux-threads"
  :version "0.9.4"
  :description "The portable interfaces to threads, for a host that has only one."
  :serial t
  :components ((:file "threads") (:file "version-2")))
