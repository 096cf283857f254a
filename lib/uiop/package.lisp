(defpackage #:uiop
  (:nicknames #:uiop/driver #:uiop/package #:uiop/utility #:uiop/version #:uiop/os #:uiop/pathname
              #:uiop/filesystem #:uiop/stream #:uiop/image #:uiop/lisp-build #:uiop/run-program
              #:uiop/configuration)
  (:use #:common-lisp)
  ;; Packages
  (:export #:define-package #:export* #:find-package* #:find-symbol* #:intern* #:symbol-call
           #:symbol-package-name #:package-names)
  ;; Utilities
  (:export #:+crlf+ #:+cr+ #:+lf+ #:access-at #:appendf #:call-function #:call-functions
           #:call-with-muffled-conditions #:coerce-class #:emptyp #:ensure-function #:ensure-gethash
           #:ensure-list #:first-char #:frob-substrings #:if-let #:last-char #:length=n-p
           #:list-to-hash-set #:match-any-condition-p #:match-condition-p #:nest
           #:not-implemented-error #:parameter-error #:parse-body #:reduce/strcat
           #:register-hook-function #:remove-plist-key #:remove-plist-keys #:split-string #:strcat
           #:string-enclosed-p #:string-prefix-p #:string-suffix-p #:stripln #:style-warn
           #:simple-style-warning #:standard-case-symbol-name #:while-collecting
           #:with-muffled-conditions #:with-upgradability)
  ;; Versions
  (:export #:*uiop-version* #:lexicographic< #:lexicographic<= #:parse-version #:unparse-version
           #:version< #:version<= #:version=)
  ;; The operating system and the process
  (:export #:*command-line-arguments* #:*lisp-interaction* #:architecture #:argv0
           #:call-with-current-directory #:command-line-arguments #:die #:featurep #:getcwd #:getenv
           #:getenvp #:hostname #:implementation-identifier #:implementation-type
           #:lisp-version-string #:operating-system #:os-cond #:os-macosx-p #:os-unix-p
           #:os-windows-p #:print-backtrace #:print-condition-backtrace #:quit
           #:raw-command-line-arguments #:register-image-dump-hook #:register-image-restore-hook
           #:shell-boolean-exit #:with-current-directory #:with-fatal-condition-handler
           #:xdg-cache-home #:xdg-config-home #:xdg-config-dirs #:xdg-data-dirs #:xdg-data-home)
  ;; Pathnames
  (:export #:*nil-pathname* #:*wild-directory* #:*wild-file* #:*wild-file-for-directory*
           #:*wild-inferiors* #:*wild-path* #:absolute-pathname-p #:directory-pathname-p
           #:directory-separator-for-host #:enough-pathname #:ensure-absolute-pathname
           #:ensure-directory-pathname #:ensure-pathname #:file-pathname-p #:hidden-pathname-p
           #:inter-directory-separator #:logical-pathname-p #:make-pathname* #:merge-pathnames*
           #:native-namestring #:nil-pathname #:parse-native-namestring #:parse-unix-namestring
           #:pathname-directory-pathname #:pathname-equal #:pathname-parent-directory-pathname
           #:pathname-root #:physical-pathname-p #:physicalize-pathname #:relative-pathname-p
           #:split-name-type #:subpathname #:subpathname* #:subpathp #:unix-namestring #:wilden
           #:with-pathname-defaults)
  ;; Files
  (:export #:collect-sub*directories #:copy-file #:delete-directory-tree #:delete-empty-directory
           #:delete-file-if-exists #:directory* #:directory-exists-p #:directory-files
           #:ensure-all-directories-exist #:file-exists-p #:get-pathname-defaults #:probe-file*
           #:rename-file-overwriting-target #:resolve-symlinks #:safe-file-write-date
           #:subdirectories #:truename* #:truenamize #:*temporary-directory*
           #:call-with-temporary-file #:default-temporary-directory #:temporary-directory
           #:with-temporary-file #:current-lisp-file-pathname #:load-pathname)
  ;; Streams
  (:export #:*default-encoding* #:*stderr* #:*stdin* #:*stdout* #:*utf-8-external-format*
           #:call-with-input #:call-with-input-file #:call-with-output #:call-with-output-file
           #:call-with-safe-io-syntax #:copy-stream-to-stream #:encoding-external-format
           #:eval-input #:finish-outputs #:format! #:println #:read-file-form #:read-file-forms
           #:read-file-line #:read-file-lines #:read-file-string #:safe-format!
           #:safe-read-file-form #:safe-read-from-string #:slurp-stream-form #:slurp-stream-forms
           #:slurp-stream-line #:slurp-stream-lines #:slurp-stream-string #:with-input
           #:with-input-file #:with-output #:with-output-file #:with-safe-io-syntax #:writeln)
  ;; Other programs
  (:export #:escape-command #:escape-sh-command #:escape-sh-token #:escape-shell-command
           #:escape-shell-token #:run-program #:slurp-input-stream #:subprocess-error
           #:subprocess-error-code #:subprocess-error-command)
  ;; Images and configuration
  (:export #:*image-dump-hook* #:*image-restore-hook* #:*implementation-type* #:*user-cache*
           #:lispize-pathname #:relativize-directory-component #:relativize-pathname-directory)
  ;; Compiling
  (:export #:*compile-file-failure-behaviour* #:*compile-file-warnings-behaviour*
           #:*uninteresting-conditions* #:*uninteresting-compiler-conditions*
           #:*uninteresting-loader-conditions* #:compile-file-error #:compile-file-type
           #:with-muffled-compiler-conditions #:with-muffled-loader-conditions))
