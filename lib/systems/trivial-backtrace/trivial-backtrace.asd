(defsystem "trivial-backtrace"
  :version "1.1.0"
  :description "The portable interface to backtraces."
  :serial t
  :components ((:file "backtrace")))
