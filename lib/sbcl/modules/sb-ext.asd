(defsystem "sb-ext"
  :description "SBCL's packages, leading to Conscribe's own extensions."
  :pathname "../"
  :serial t
  :components ((:file "packages") (:file "declarations") (:file "environments")
               (:file "conditions") (:file "process")
               (:file "programs") (:file "memory") (:file "atomics") (:file "types")
               (:file "numbers") (:file "internals") (:file "timeouts") (:file "threads")
               (:file "sequences") (:file "metaobjects") (:file "debugging") (:file "walker")
               (:file "unicode")))
