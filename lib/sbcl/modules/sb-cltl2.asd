(defsystem "sb-cltl2" :depends-on ("sb-ext"))
