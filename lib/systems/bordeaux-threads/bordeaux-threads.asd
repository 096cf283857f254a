(defsystem "bordeaux-threads"
  :version "0.8.8"
  :description "The portable interface to threads, for a host that has only one."
  :serial t
  :components ((:file "threads")))
