(defsystem "sb-rotate-byte" :depends-on ("sb-ext"))
