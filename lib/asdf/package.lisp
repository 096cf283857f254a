(defpackage #:asdf
  (:nicknames #:asdf/interface #:asdf/component #:asdf/system #:asdf/operate #:asdf/action
              #:asdf/operation #:asdf/lisp-action #:asdf/find-system #:asdf/parse-defsystem
              #:asdf/package-inferred-system #:asdf/source-registry #:asdf/system-registry)
  (:use #:common-lisp #:uiop)
  ;; Components
  (:export #:component #:child-component #:parent-component #:module #:system #:require-system
           #:package-inferred-system #:file-component #:source-file #:cl-source-file
           #:cl-source-file.cl #:cl-source-file.lsp #:c-source-file #:java-source-file
           #:static-file #:doc-file #:html-file #:*default-component-class* #:coerce-name
           #:component-children #:component-encoding #:component-external-format
           #:component-find-path #:component-loaded-p #:component-name #:component-parent
           #:component-pathname #:component-property #:component-relative-pathname
           #:component-sideway-dependencies #:component-system #:component-version #:file-type
           #:find-component #:module-components #:primary-system-name #:source-file-type
           #:version-satisfies)
  ;; Systems
  (:export #:defsystem #:system-author #:system-bug-tracker #:system-defsystem-depends-on
           #:system-depends-on #:system-description #:system-homepage #:system-licence
           #:system-license #:system-long-description #:system-long-name #:system-mailto
           #:system-maintainer #:system-relative-pathname #:system-source-control
           #:system-source-directory #:system-source-file #:system-version
           #:system-weakly-depends-on #:register-system-packages)
  ;; Finding systems
  (:export #:*central-registry* #:*system-definition-search-functions* #:already-loaded-systems
           #:clear-configuration #:clear-source-registry #:clear-system #:ensure-source-registry
           #:find-system #:initialize-source-registry #:load-asd #:map-systems
           #:register-immutable-system #:register-preloaded-system #:registered-system
           #:registered-systems)
  ;; Operations
  (:export #:operation #:downward-operation #:upward-operation #:sideway-operation
           #:selfward-operation #:non-propagating-operation #:prepare-op #:compile-op #:load-op
           #:prepare-source-op #:load-source-op #:test-op #:build-op #:program-op
           #:component-depends-on #:input-files #:make-operation #:operation-done-p #:output-file
           #:output-files #:perform #:explain #:apply-output-translations #:operate #:oos
           #:compile-system #:load-system #:load-systems #:make #:test-system #:asdf-version
           #:*default-encoding* #:*compile-file-failure-behaviour*
           #:*compile-file-warnings-behaviour*)
  (:export #:*asdf-verbose* #:*verbose-out* #:*user-cache* #:compile-bundle-op #:locate-system
           #:sideway-dependencies)
  ;; Conditions
  (:export #:system-definition-error #:missing-component #:missing-dependency
           #:missing-component-of-version #:missing-dependency-of-version #:circular-dependency
           #:duplicate-names #:missing-requires #:missing-required-by))

(defpackage #:asdf-user
  (:use #:common-lisp #:asdf #:uiop))

(in-package #:asdf)

(defun asdf-version ()
  *uiop-version*)

(dolist (feature '(:asdf :asdf2 :asdf3 :asdf3.1 :asdf3.2 :asdf3.3 :asdf-unicode
                   :asdf-package-system))
  (pushnew feature *features*))

(mapc #'provide '("asdf" "ASDF" "uiop" "UIOP"))
