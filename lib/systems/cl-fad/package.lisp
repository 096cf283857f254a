(defpackage #:cl-fad
  (:nicknames #:fad)
  (:use #:common-lisp)
  (:export #:canonical-pathname #:directory-pathname-p #:merge-pathnames-as-directory
           #:merge-pathnames-as-file #:pathname-absolute-p #:pathname-as-directory
           #:pathname-as-file #:pathname-directory-pathname #:pathname-equal
           #:pathname-parent-directory #:pathname-relative-p #:pathname-root-p)
  (:export #:copy-file #:copy-stream #:delete-directory-and-files #:directory-exists-p
           #:file-exists-p #:list-directory #:walk-directory)
  (:export #:*default-template* #:cannot-create-temporary-file
           #:invalid-temporary-pathname-template #:open-temporary #:with-open-temporary-file
           #:with-output-to-temporary-file))

(defpackage #:path
  (:use)
  (:export #:-d #:-e #:= #:absolute-p #:basename #:catdir #:catfile #:dirname #:relative-p #:rm-r
           #:root-p))
