;;;; Where the files that operations generate belong.

(in-package #:asdf)

;; A program for a browser has neither a cache nor an installation.
(when (fboundp 'conscribe.system::%cache-path)
  (setf *user-cache* (native-pathname (conscribe.system::%cache-path "output") t)
        uiop::*installation* (native-pathname (conscribe.system::%library-path "..") t)))

(defvar *output-translations* '()
  "Empty, or a list of one list of sources and destinations, with the longest source first.")

(defvar *output-translations-parameter* nil)

(define-condition invalid-output-translation (invalid-configuration error)
  ()
  (:default-initargs :format "~s~@[, in ~a,~] is not a valid output translation.~@{ ~@?~}"))

(defun output-translations ()
  (first *output-translations*))

(defun (setf output-translations) (translations)
  (flet ((depth (translation)
           (let ((source (first translation)))
             (if (pathnamep source) (length (pathname-directory source)) -1))))
    (setf *output-translations* (list (stable-sort (copy-list translations) #'> :key #'depth)))
    translations))

(defun output-translations-initialized-p ()
  (and *output-translations* t))

(defun clear-output-translations ()
  (setf *output-translations* '())
  (values))

(register-clear-configuration-hook 'clear-output-translations)

(defun environment-output-translations ()
  (getenv "ASDF_OUTPUT_TRANSLATIONS"))

(defun user-output-translations-pathname (&key (direction :input))
  (user-configuration "asdf-output-translations.conf" direction))

(defun user-output-translations-directory-pathname (&key (direction :input))
  (user-configuration "asdf-output-translations.conf.d/" direction))

(defun system-output-translations-pathname (&key (direction :input))
  (system-configuration "asdf-output-translations.conf" direction))

(defun system-output-translations-directory-pathname (&key (direction :input))
  (system-configuration "asdf-output-translations.conf.d/" direction))

(defun wrapping-output-translations ()
  '(:output-translations :inherit-configuration :enable-user-cache))

(defun validate-output-translations-directive (directive)
  (typecase directive
    ((member :enable-user-cache :disable-cache nil) t)
    ((cons (eql :include) (cons (or string pathname null) null)) t)
    ((cons t (or null (cons t null)))
     (and (location-designator-p (first directive))
          (or (location-designator-p (second directive)) (location-function-p (second directive)))))))

(defun validate-output-translations-form (form &key location)
  (validate-configuration-form form :output-translations 'validate-output-translations-directive
                               :location location
                               :invalid-form-reporter 'invalid-output-translation))

(defun validate-output-translations-file (file)
  (validate-configuration-file file 'validate-output-translations-form
                               :description "output translations"))

(defun validate-output-translations-directory (directory)
  (validate-configuration-directory directory :output-translations
                                    'validate-output-translations-directive
                                    :invalid-form-reporter 'invalid-output-translation))

(defun parse-output-translations-string (string &key location)
  "A form, or pairs of directories between colons. An empty source stands for what is inherited."
  (if (eql (first-char string) #\()
      (validate-output-translations-form (safe-read-from-string string) :location location)
      (loop with entries = (or (split-string string :separator (list (inter-directory-separator)))
                               '(""))
            while entries
            collect (let ((source (pop entries)))
                      (cond ((emptyp source) :inherit-configuration)
                            ((null entries) (error "~s has a source with no destination." string))
                            (t (list source (let ((target (pop entries)))
                                              (and (not (emptyp target)) target))))))
              into directives
            finally (return `(:output-translations
                              ,@directives
                              ,@(and (not (member :inherit-configuration directives))
                                     '(:ignore-inherited-configuration)))))))

(defun collect-translation (source destination collect)
  "A destination is also mapped to itself, so that translating twice changes nothing."
  (flet ((resolve (location) (resolve-location location :ensure-directory t :wilden t)))
    (let ((source (or (eq source t) (and source (resolve source)))))
      (cond ((null source))
            ((location-function-p destination)
             (funcall collect (list source (ensure-function (second destination)))))
            ((typep destination 'boolean) (funcall collect (list source t)))
            (t (funcall collect (list (resolve destination) t))
               (funcall collect (list source (resolve destination))))))))

(defgeneric process-output-translations (configuration &key inherit collect)
  (:documentation "Calls COLLECT with each translation. INHERIT lists the later configurations.")
  (:method (configuration &key inherit collect)
    (labels ((process (other &optional (inherit inherit))
               (process-output-translations other :inherit inherit :collect collect))
             (inherit ()
               (when inherit (process (first inherit) (rest inherit)))))
      (etypecase configuration
        (null (inherit))
        (symbol (process (funcall configuration)))
        (string (process (parse-output-translations-string configuration)))
        (pathname (call-with-configuration configuration :output-translations #'process))
        (cons (dolist (directive (rest (validate-output-translations-form configuration)))
                (destructuring-bind (&optional source destination) (ensure-list directive)
                  (case source
                    (:inherit-configuration (inherit))
                    ((:ignore-inherited-configuration :ignore-invalid-entries))
                    (:enable-user-cache (collect-translation t :user-cache collect))
                    (:disable-cache (collect-translation t t collect))
                    (:include (process (and destination (pathname destination)) '()))
                    (t (collect-translation source destination collect))))))))))

(defun compute-output-translations (&optional parameter)
  (remove-duplicates
   (while-collecting (collect)
     (process-output-translations
      'wrapping-output-translations
      :inherit (list parameter 'environment-output-translations 'user-output-translations-pathname
                     'user-output-translations-directory-pathname
                     'system-output-translations-pathname
                     'system-output-translations-directory-pathname)
      :collect #'collect))
   :test #'equal :from-end t))

(defun initialize-output-translations (&optional (parameter *output-translations-parameter*))
  (setf *output-translations-parameter* parameter
        (output-translations) (compute-output-translations parameter)))

(defun disable-output-translations ()
  (initialize-output-translations
   '(:output-translations :disable-cache :ignore-inherited-configuration)))

(defun ensure-output-translations (&optional (parameter *output-translations-parameter*))
  (unless (output-translations-initialized-p) (initialize-output-translations parameter))
  (output-translations))

(defun apply-output-translations (designator)
  (if (logical-pathname-p designator)
      designator
      (loop with pathname = (resolve-symlinks* (get-pathname-defaults designator))
            for (source destination) in (ensure-output-translations)
            when (or (eq source t) (pathname-match-p pathname source))
              return (translate-pathname* pathname (if (eq source t) (wilden #p"/") source)
                                          destination)
            finally (return pathname))))

(setf *output-translation-function* 'apply-output-translations)

(defun enable-asdf-binary-locations-compatibility
    (&key centralize-lisp-binaries include-per-user-information map-all-source-files
       (default-toplevel-directory (subpathname (user-homedir-pathname) ".fasls/"))
       source-to-target-mappings (file-types (list (compile-file-type) "build-report")))
  "Puts outputs in a directory named for the implementation, beside the sources or under one root."
  (initialize-output-translations
   `(:output-translations
     ,@source-to-target-mappings
     ,@(loop for type in (if map-all-source-files '(:wild) file-types)
             for files = (make-pathname :name :wild :type type :defaults *nil-pathname*)
             collect `((:root :**/ ,files)
                       ,(if centralize-lisp-binaries
                            `(,default-toplevel-directory
                              ,@(and include-per-user-information
                                     (rest (pathname-directory (user-homedir-pathname))))
                              :implementation :**/ ,files)
                            `(:root :**/ :implementation ,files))))
     (t t)
     :ignore-inherited-configuration)))
