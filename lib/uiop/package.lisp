;;;; UIOP's names. All the code is in the package UIOP, and each part exports some of its symbols.

(macrolet ((define-packages (&rest parts)
             `(progn
                (defpackage #:uiop
                  (:nicknames #:uiop/driver #:asdf/driver)
                  (:use #:common-lisp)
                  (:import-from #:conscribe.ext #:add-package-local-nickname
                                #:package-local-nicknames #:remove-package-local-nickname)
                  (:export ,@(remove-duplicates (loop for (nil . names) in parts append names)
                                                :test #'string= :from-end t)))
                ,@(loop for ((name . nicknames) . names) in parts
                        collect `(defpackage ,name
                                   (:nicknames ,@nicknames)
                                   (:use #:common-lisp #:uiop)
                                   (:export ,@names))))))
  (define-packages
    ((#:uiop/package #:uiop/package*)
     #:add-package-local-nickname #:define-package #:define-package-style-warning #:delete-package*
     #:ensure-package #:ensure-package-unused #:export* #:find-package* #:find-symbol*
     #:fresh-package-name #:home-package-p #:import* #:intern* #:make-symbol*
     #:no-such-package-error #:nuke-symbol #:nuke-symbol-in-package #:package-definition-form
     #:package-designator #:package-local-nicknames #:package-names #:packages-from-names
     #:parse-define-package-form #:rehome-symbol #:reify-package #:reify-symbol
     #:remove-package-local-nickname #:rename-package-away #:shadow* #:shadowing-import*
     #:standard-common-lisp-symbol-p #:symbol-call #:symbol-package-name #:symbol-shadowing-p
     #:unintern* #:unreify-package #:unreify-symbol)
    ((#:uiop/package-local-nicknames)
     #:add-package-local-nickname #:package-local-nicknames #:remove-package-local-nickname)
    ((#:uiop/utility)
     #:*uiop-debug-utility* #:+character-types+ #:+cr+ #:+crlf+ #:+lf+ #:+max-character-type-index+
     #:+non-base-chars-exist-p+ #:access-at #:access-at-count #:appendf #:base-string-p
     #:boolean-to-feature-expression #:call-function #:call-functions #:call-with-muffled-conditions
     #:character-type-index #:coerce-class #:compatfmt #:defgeneric* #:defun* #:earlier-timestamp
     #:earliest-timestamp #:emptyp #:ensure-function #:ensure-gethash #:ensure-list
     #:find-standard-case-symbol #:first-char #:frob-substrings #:if-let #:last-char
     #:later-timestamp #:latest-timestamp #:latest-timestamp-f #:length=n-p #:lexicographic<
     #:lexicographic<= #:list-to-hash-set #:load-uiop-debug-utility #:loop* #:match-any-condition-p
     #:match-condition-p #:nest #:not-implemented-error #:parameter-error #:parse-body
     #:reduce/strcat #:register-hook-function #:remove-plist-key #:remove-plist-keys
     #:simple-style-warning #:split-string #:standard-case-symbol-name #:strcat #:string-enclosed-p
     #:string-prefix-p #:string-suffix-p #:strings-common-element-type #:stripln #:style-warn
     #:symbol-test-to-feature-expression #:timestamp*< #:timestamp< #:timestamp<=
     #:timestamps-earliest #:timestamps-latest #:timestamps< #:uiop-debug #:while-collecting
     #:with-muffled-conditions #:with-upgradability)
    ((#:uiop/version)
     #:*uiop-version* #:deprecated-function-condition #:deprecated-function-error
     #:deprecated-function-name #:deprecated-function-should-be-deleted
     #:deprecated-function-style-warning #:deprecated-function-warning #:next-version
     #:parse-version #:unparse-version #:version-deprecation #:version< #:version<= #:version=
     #:with-deprecation)
    ((#:uiop/os)
     #:*implementation-type* #:architecture #:chdir #:detect-os #:featurep #:getcwd #:getenv
     #:getenvp #:hostname #:implementation-identifier #:implementation-type #:lisp-version-string
     #:operating-system #:os-cond #:os-genera-p #:os-macosx-p #:os-unix-p #:os-windows-p
     #:parse-file-location-info #:parse-windows-shortcut #:read-little-endian
     #:read-null-terminated-string)
    ((#:uiop/pathname #:asdf/pathname)
     #:*nil-pathname* #:*output-translation-function* #:*unspecific-pathname-type* #:*wild*
     #:*wild-directory* #:*wild-file* #:*wild-file-for-directory* #:*wild-inferiors* #:*wild-path*
     #:absolute-pathname-p #:call-with-enough-pathname #:denormalize-pathname-directory-component
     #:directorize-pathname-host-device #:directory-pathname-p #:directory-separator-for-host
     #:enough-pathname #:ensure-absolute-pathname #:ensure-directory-pathname #:ensure-pathname
     #:file-pathname-p #:hidden-pathname-p #:logical-pathname-p #:make-pathname*
     #:make-pathname-component-logical #:make-pathname-logical #:merge-pathname-directory-components
     #:merge-pathnames* #:nil-pathname #:normalize-pathname-directory-component
     #:parse-unix-namestring #:pathname-directory-pathname #:pathname-equal #:pathname-host-pathname
     #:pathname-parent-directory-pathname #:pathname-root #:physical-pathname-p
     #:physicalize-pathname #:relative-pathname-p #:relativize-directory-component
     #:relativize-pathname-directory #:split-name-type #:split-unix-namestring-directory-components
     #:subpathname #:subpathname* #:subpathp #:translate-pathname* #:unix-namestring #:wilden
     #:with-enough-pathname #:with-pathname-defaults)
    ((#:uiop/filesystem)
     #:*resolve-symlinks* #:call-with-current-directory #:collect-sub*directories
     #:delete-directory-tree #:delete-empty-directory #:delete-file-if-exists #:directory*
     #:directory-exists-p #:directory-files #:ensure-all-directories-exist #:file-exists-p
     #:filter-logical-directory-results #:get-pathname-defaults #:getenv-absolute-directories
     #:getenv-absolute-directory #:getenv-pathname #:getenv-pathnames #:inter-directory-separator
     #:lisp-implementation-directory #:lisp-implementation-pathname-p #:native-namestring
     #:parse-native-namestring #:probe-file* #:rename-file-overwriting-target #:resolve-symlinks
     #:resolve-symlinks* #:safe-file-write-date #:split-native-pathnames-string #:subdirectories
     #:truename* #:truenamize #:with-current-directory)
    ((#:uiop/stream)
     #:*default-encoding* #:*default-stream-element-type* #:*encoding-detection-hook*
     #:*encoding-external-format-hook* #:*stderr* #:*stdin* #:*stdout* #:*temporary-directory*
     #:*utf-8-external-format* #:add-pathname-suffix #:always-default-encoding
     #:call-with-input-file #:call-with-null-input #:call-with-null-output #:call-with-output-file
     #:call-with-safe-io-syntax #:call-with-staging-pathname #:call-with-temporary-file
     #:concatenate-files #:copy-file #:copy-stream-to-stream #:default-encoding-external-format
     #:default-temporary-directory #:detect-encoding #:encoding-external-format #:eval-input
     #:eval-thunk #:file-or-synonym-stream-p #:file-stream-p #:finish-outputs #:format!
     #:input-string #:null-device-pathname #:output-string #:println #:read-file-form
     #:read-file-forms #:read-file-line #:read-file-lines #:read-file-string #:safe-format!
     #:safe-read-file-form #:safe-read-file-line #:safe-read-from-string #:setup-stderr
     #:setup-stdin #:setup-stdout #:setup-temporary-directory #:slurp-stream-form
     #:slurp-stream-forms #:slurp-stream-line #:slurp-stream-lines #:slurp-stream-string
     #:standard-eval-thunk #:temporary-directory #:tmpize-pathname #:with-input #:with-input-file
     #:with-null-input #:with-null-output #:with-output #:with-output-file #:with-safe-io-syntax
     #:with-staging-pathname #:with-temporary-file #:writeln)
    ((#:uiop/image)
     #:*command-line-arguments* #:*image-dump-hook* #:*image-dumped-p* #:*image-entry-point*
     #:*image-postlude* #:*image-prelude* #:*image-restore-hook* #:*lisp-interaction* #:argv0
     #:call-image-dump-hook #:call-image-restore-hook #:call-with-fatal-condition-handler
     #:command-line-arguments #:create-image #:die #:dump-image #:fatal-condition
     #:fatal-condition-p #:handle-fatal-condition #:print-backtrace #:print-condition-backtrace
     #:quit #:raw-command-line-arguments #:raw-print-backtrace #:register-image-dump-hook
     #:register-image-restore-hook #:restore-image #:setup-command-line-arguments
     #:shell-boolean-exit #:with-fatal-condition-handler)
    ((#:uiop/lisp-build #:asdf/lisp-build)
     #:*base-build-directory* #:*compile-check* #:*compile-file-failure-behaviour*
     #:*compile-file-warnings-behaviour* #:*optimization-settings* #:*output-translation-function*
     #:*previous-optimization-settings* #:*uninteresting-compiler-conditions*
     #:*uninteresting-conditions* #:*uninteresting-loader-conditions*
     #:*usual-uninteresting-conditions* #:*warnings-file-type* #:call-around-hook
     #:call-with-muffled-compiler-conditions #:call-with-muffled-loader-conditions
     #:check-deferred-warnings #:check-lisp-compile-results #:check-lisp-compile-warnings
     #:combine-fasls #:compile-condition #:compile-failed-error #:compile-failed-warning
     #:compile-file* #:compile-file-error #:compile-file-pathname* #:compile-file-type
     #:compile-warned-error #:compile-warned-warning #:current-lisp-file-pathname
     #:disable-deferred-warnings-check #:enable-deferred-warnings-check #:get-optimization-settings
     #:lispize-pathname #:load* #:load-from-string #:load-pathname #:proclaim-optimization-settings
     #:reify-deferred-warnings #:reify-simple-sexp #:reset-deferred-warnings
     #:save-deferred-warnings #:sb-grovel-unknown-constant-condition #:unreify-deferred-warnings
     #:unreify-simple-sexp #:warnings-file-p #:warnings-file-type #:with-muffled-compiler-conditions
     #:with-muffled-loader-conditions #:with-optimization-settings #:with-saved-deferred-warnings)
    ((#:uiop/launch-program)
     #:close-streams #:easy-sh-character-p #:escape-command #:escape-sh-command #:escape-sh-token
     #:escape-shell-command #:escape-shell-token #:escape-token #:escape-windows-command
     #:escape-windows-token #:launch-program #:process-alive-p #:process-info
     #:process-info-error-output #:process-info-input #:process-info-output #:process-info-pid
     #:terminate-process #:wait-process)
    ((#:uiop/run-program #:asdf/run-program)
     #:run-program #:slurp-input-stream #:subprocess-error #:subprocess-error-code
     #:subprocess-error-command #:subprocess-error-process #:vomit-output-stream)
    ((#:uiop/configuration)
     #:*clear-configuration-hook* #:*here-directory* #:*ignored-configuration-form* #:*user-cache*
     #:clear-configuration #:configuration-inheritance-directive-p #:filter-pathname-set
     #:find-preferred-file #:get-folder-path #:in-first-directory
     #:in-system-configuration-directory #:in-user-configuration-directory #:invalid-configuration
     #:location-designator-p #:location-function-p #:register-clear-configuration-hook
     #:report-invalid-form #:resolve-absolute-location #:resolve-location
     #:resolve-relative-location #:system-config-pathnames #:system-configuration-directories
     #:uiop-directory #:upgrade-configuration #:user-configuration-directories
     #:validate-configuration-directory #:validate-configuration-file #:validate-configuration-form
     #:xdg-cache-home #:xdg-config-dirs #:xdg-config-home #:xdg-config-pathname
     #:xdg-config-pathnames #:xdg-data-dirs #:xdg-data-home #:xdg-data-pathname #:xdg-data-pathnames
     #:xdg-runtime-dir)
    ((#:uiop/backward-driver)
     #:coerce-pathname #:in-first-directory #:in-system-configuration-directory
     #:in-user-configuration-directory #:system-configuration-directories
     #:user-configuration-directories #:version-compatible-p)))
