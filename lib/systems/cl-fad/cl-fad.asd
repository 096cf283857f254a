(defsystem "cl-fad"
  :version "0.7.6"
  :description "The portable interface to files and directories."
  :serial t
  :components ((:file "package") (:file "pathnames") (:file "files") (:file "temporary-files")))
