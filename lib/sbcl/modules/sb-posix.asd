(defsystem "sb-posix"
  :depends-on ("sb-ext")
  :pathname "../"
  :components ((:file "posix")))
