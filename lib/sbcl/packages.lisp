;;;; What Conscribe has under the same name is imported. The other files define the rest.

(macrolet ((define (name (&rest options) &key from own)
             `(defpackage ,name
                (:use #:common-lisp)
                ,@options
                ,@(and from `((:import-from ,@from)))
                (:export ,@(rest from) ,@own)))
           (define-mop (name &rest own)
             `(define ,name ()
                :from (#:conscribe.mop
                       ,@(loop for symbol being the external-symbols of '#:conscribe.mop
                               collect (symbol-name symbol)))
                :own (#:add-method #:allocate-instance #:built-in-class #:class #:class-name
                      #:compute-applicable-methods #:ensure-generic-function #:function
                      #:generic-function #:make-instance #:method #:method-combination
                      #:method-qualifiers #:remove-method #:standard-class
                      #:standard-generic-function #:standard-method #:standard-object #:t ,@own))))

  (define #:sb-ext ()
    :from (#:conscribe.ext
           #:*default-external-format* #:*exit-hooks* #:*invoke-debugger-hook*
           #:add-implementation-package #:add-package-local-nickname #:cancel-finalization
           #:compare-and-swap #:compiler-note #:defglobal #:define-hash-table-test #:deprecated
           #:deprecation-condition #:deprecation-error #:double-float-negative-infinity
           #:double-float-positive-infinity #:early-deprecation-warning
           #:final-deprecation-warning #:float-infinity-p #:float-nan-p #:global
           #:hash-table-synchronized-p #:hash-table-weakness #:late-deprecation-warning
           #:list-all-timers #:lock-package #:make-timer #:make-weak-pointer #:muffle-conditions
           #:octets-to-string #:package-implemented-by-list #:package-implements-list
           #:package-local-nicknames #:package-locally-nicknamed-by-list #:package-lock-violation
           #:package-locked-p #:remove-implementation-package #:remove-package-local-nickname
           #:schedule-timer #:single-float-negative-infinity #:single-float-positive-infinity
           #:string-to-octets #:timer #:timer-name #:timer-scheduled-p #:unlock-package
           #:unmuffle-conditions #:unschedule-timer #:weak-pointer #:weak-pointer-p
           #:weak-pointer-value #:with-locked-hash-table #:with-unlocked-packages
           #:without-package-locks)
    :own (#:*after-gc-hooks* #:*block-compile-default* #:*compiler-print-variable-alist*
          #:*core-pathname* #:*debug-print-variable-alist* #:*derive-function-types*
          #:*ed-functions* #:*evaluator-mode* #:*exit-timeout* #:*gc-run-time* #:*init-hooks*
          #:*inline-expansion-limit* #:*module-provider-functions* #:*muffled-warnings*
          #:*on-package-variance* #:*posix-argv* #:*runtime-pathname* #:*save-hooks*
          #:*stack-allocate-dynamic-extent* #:always-bound #:array-storage-vector
          #:assert-version->= #:atomic-decf #:atomic-incf #:atomic-pop #:atomic-push
          #:atomic-update #:bytes-consed-between-gcs #:call-with-timing #:cas #:code-deletion-note
          #:defconstant-uneql #:define-load-time-global #:defined-type-name-p #:delete-directory
          #:disable-debugger #:disable-package-locks #:dynamic-space-size #:enable-debugger
          #:enable-package-locks #:end-block #:exit #:file-does-not-exist #:finalize
          #:float-denormalized-p #:float-trapping-nan-p #:freeze-type #:gc #:get-bytes-consed
          #:get-cas-expansion #:get-time-of-day #:implicit-generic-function-warning
          #:inhibit-warnings #:long-float-negative-infinity #:long-float-positive-infinity
          #:maybe-inline #:most-positive-word #:name-conflict #:native-namestring
          #:native-pathname #:package-does-not-exist #:package-locked-error
          #:parse-native-namestring #:posix-environ #:posix-getenv #:print-symbol-with-prefix
          #:process #:process-alive-p #:process-close #:process-error #:process-exit-code
          #:process-input #:process-kill #:process-output #:process-p #:process-pid
          #:process-status #:process-wait #:purify
          #:quit #:restrict-compiler-policy #:run-program #:save-lisp-and-die #:seed-random-state
          #:short-float-negative-infinity #:short-float-positive-infinity #:spin-loop-hint
          #:start-block #:symbol-global-value #:symbol-package-locked-error #:timeout #:truly-the
          #:typexpand #:typexpand-1 #:typexpand-all #:valid-type-specifier-p #:wait-for
          #:with-current-source-form #:with-timeout #:word))

  (define-mop #:sb-mop)

  (define-mop #:sb-pcl #:classp #:condition-class #:structure-class-p)

  (define #:sb-gray ()
    :from (#:conscribe.ext
           #:fundamental-binary-input-stream #:fundamental-binary-output-stream
           #:fundamental-binary-stream #:fundamental-character-input-stream
           #:fundamental-character-output-stream #:fundamental-character-stream
           #:fundamental-input-stream #:fundamental-output-stream #:fundamental-stream
           #:stream-advance-to-column #:stream-clear-input #:stream-clear-output
           #:stream-file-position #:stream-finish-output #:stream-force-output #:stream-fresh-line
           #:stream-line-column #:stream-line-length #:stream-listen #:stream-peek-char
           #:stream-read-byte #:stream-read-char #:stream-read-char-no-hang #:stream-read-line
           #:stream-read-sequence #:stream-start-line-p #:stream-terpri #:stream-unread-char
           #:stream-write-byte #:stream-write-char #:stream-write-sequence #:stream-write-string))

  (define #:sb-cltl2 ()
    :from (#:conscribe.ext
           #:augment-environment #:compiler-let #:declaration-information #:define-declaration
           #:enclose #:function-information #:macroexpand-all #:parse-macro
           #:variable-information))

  (define #:sb-sequence ((:shadow #:elt #:length))
    :from (#:conscribe.ext
           #:adjust-sequence #:dosequence #:emptyp #:iterator-copy #:iterator-element
           #:iterator-endp #:iterator-index #:iterator-step #:make-sequence-iterator
           #:make-sequence-like #:make-simple-sequence-iterator #:protocol-unimplemented
           #:with-sequence-iterator #:with-sequence-iterator-functions)
    :own (#:canonize-key #:canonize-test #:elt #:length))

  (define #:sb-thread ()
    :own (#:*current-thread* #:abort-thread #:barrier #:clear-semaphore-notification
          #:condition-broadcast #:condition-notify #:condition-wait #:destroy-thread #:get-mutex
          #:grab-mutex #:holding-mutex-p #:interrupt-thread #:interrupt-thread-error #:join-thread
          #:join-thread-error #:list-all-threads #:main-thread #:main-thread-p #:make-mutex
          #:make-semaphore #:make-semaphore-notification #:make-thread #:make-waitqueue #:mutex
          #:mutex-name #:mutex-owner #:mutex-value #:release-mutex #:return-from-thread
          #:semaphore #:semaphore-count #:semaphore-name #:semaphore-notification
          #:semaphore-notification-status #:signal-semaphore #:symbol-value-in-thread
          #:terminate-thread #:thread #:thread-alive-p #:thread-deadlock #:thread-ephemeral-p
          #:thread-error #:thread-error-thread #:thread-name #:thread-yield #:try-semaphore
          #:wait-on-semaphore #:waitqueue #:waitqueue-name #:with-mutex #:with-recursive-lock))

  (define #:sb-sys ()
    :from (#:conscribe.ext #:interactive-interrupt)
    :own (#:*interrupts-enabled* #:*stderr* #:*stdin* #:*stdout* #:*tty* #:allow-with-interrupts
          #:deadline-timeout #:fd-stream #:fd-stream-p #:io-timeout #:macro #:os-exit
          #:scrub-control-stack #:system-area-pointer #:system-area-pointer-p #:with-deadline
          #:with-interrupts #:with-local-interrupts #:with-pinned-objects #:without-gcing
          #:without-interrupts))

  (define #:sb-debug ()
    :own (#:*backtrace-frame-count* #:*stack-top-hint* #:backtrace #:backtrace-as-list
          #:list-backtrace #:map-backtrace #:print-backtrace))

  (define #:sb-di ()
    :own (#:code-location-debug-source #:debug-fun-name #:debug-source-namestring #:frame
          #:frame-code-location #:frame-debug-fun #:frame-down #:frame-number #:top-frame))

  (define #:sb-int ()
    :from (#:conscribe.ext #:with-float-traps-masked)
    :own (#:broken-pipe #:constant-form-value #:dovector #:fixnump #:get-floating-point-modes
          #:index #:make-macro-lambda #:mix #:named-lambda #:package-at-variance #:proper-list-p
          #:set-floating-point-modes #:simple-file-error #:simple-parse-error
          #:simple-program-error #:simple-reader-error #:simple-stream-error
          #:simple-style-warning #:style-warn))

  (define #:sb-kernel ()
    :own (#:%fun-name #:%multiply-high #:double-float-bits
          #:double-float-high-bits #:double-float-low-bits #:lexenv #:make-double-float
          #:make-single-float #:make-null-lexenv
          #:redefinition-warning #:restart-associated-conditions #:shrink-vector
          #:single-float-bits #:with-array-data))

  (define #:sb-c () :own (#:compiler-error #:defknown #:mask-signed-field))

  (define #:sb-vm () :own (#:n-byte-bits #:n-fixnum-bits #:n-machine-word-bits #:n-word-bits
                           #:n-word-bytes))

  (define #:sb-pretty () :own (#:*pprint-quote-with-syntactic-sugar*))

  (define #:sb-unix () :own (#:posix-getcwd #:posix-getcwd/ #:unix-getpid #:unix-gettimeofday))

  (define #:sb-walker ()
    :own (#:*walk-form-expand-macros-p* #:var-lexical-p #:var-special-p #:walk-form))

  (define #:sb-rotate-byte () :own (#:rotate-byte))

  (define #:sb-unicode ()
    :own (#:alphabetic-p #:casefold #:cased-p #:general-category #:lowercase #:lowercase-p
          #:normalize-string #:normalized-p #:uppercase #:uppercase-p #:whitespace-p))

  (define #:sb-alien () :own (#:load-foreign #:load-shared-object))

  ;; Libraries that have sockets among other things can load. Nothing in it is defined.
  (define #:sb-bsd-sockets ()))

(defpackage #:sb-impl
  (:use #:common-lisp #:sb-ext #:sb-int #:sb-kernel #:sb-sys #:sb-thread)
  (:local-nicknames (#:ext #:conscribe.ext) (#:js #:conscribe.js) (#:sys #:conscribe.system)))

(eval-when (:compile-toplevel :load-toplevel :execute)
  (conscribe.system::%add-fallback-name "SEQUENCE" "SB-SEQUENCE"))

;;; In both cases, since a program that has no ASDF must find that REQUIRE has nothing to do.
(dolist (module '("sb-bsd-sockets" "sb-cltl2" "sb-rotate-byte"))
  (provide module)
  (provide (string-upcase module)))
