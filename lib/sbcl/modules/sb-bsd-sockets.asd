(defsystem "sb-bsd-sockets" :depends-on ("sb-ext"))
