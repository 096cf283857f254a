(defsystem "sb-introspect"
  :depends-on ("sb-ext")
  :pathname "../"
  :components ((:file "introspection")))
