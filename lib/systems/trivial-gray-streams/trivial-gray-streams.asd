(defsystem "trivial-gray-streams"
  :version "2.1"
  :description "The portable interface to Gray streams."
  :serial t
  :components ((:file "streams")))
