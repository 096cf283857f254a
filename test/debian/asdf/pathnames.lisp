(defpackage #:pathnames
  (:use #:cl #:uiop)
  (:import-from #:cl-user #:show #:show-values #:show-each #:signalled #:write-file))
(in-package #:pathnames)

(show-each (name "" "a" "a.b" ".a" "a.b.c" "a/" "/" "/a/b.c" "a//./b/" "../a" "a/../b.c" "a*b" "~/a")
  (parse-unix-namestring name) (parse-unix-namestring name :type "x")
  (parse-unix-namestring name :ensure-directory t) (parse-unix-namestring name :dot-dot :up)
  (multiple-value-list (split-unix-namestring-directory-components name))
  (unix-namestring (parse-unix-namestring name)) (parse-unix-namestring name :want-relative t))

(show-each (name "a" "a/b.c" "../c/" "./a" 'symbol #p"/z/" #p"y.w" nil)
  (subpathname #p"/p/q/r.s" name) (subpathname* "/p/q" name :type "t") (subpathname* nil name))

(show-each (pathname #p"" #p"a" #p"a.b" #p".a" #p"a/" #p"/" #p"/a/" #p"/a/b/c.d" #p"a/b/c" #p"../a/" "/s/t")
  (absolute-pathname-p pathname) (relative-pathname-p pathname) (file-pathname-p pathname)
  (directory-pathname-p pathname) (hidden-pathname-p pathname) (physical-pathname-p pathname)
  (pathname-directory-pathname pathname) (pathname-parent-directory-pathname pathname)
  (pathname-root pathname) (pathname-host-pathname pathname) (ensure-directory-pathname pathname)
  (merge-pathnames* pathname #p"/x/y/z.w") (merge-pathnames* pathname nil)
  (relativize-pathname-directory pathname) (subpathp pathname #p"/a/") (enough-pathname pathname #p"/a/")
  (ensure-absolute-pathname pathname #p"/x/") (ensure-absolute-pathname pathname nil nil)
  (wilden pathname) (native-namestring pathname) (lispize-pathname pathname)
  (add-pathname-suffix pathname "-1") (pathname-equal pathname #p"a/")
  (with-enough-pathname (short :pathname pathname :defaults #p"/a/") (list short *default-pathname-defaults*)))

(show-each (directory nil '(:relative) '(:absolute "a") '(:relative :back "b") '(:relative :up))
  (normalize-pathname-directory-component directory) (relativize-directory-component directory)
  (merge-pathname-directory-components directory '(:absolute "x" "y"))
  (merge-pathname-directory-components '(:relative :back "z") directory))

(show-each (name nil "a/b" "/a/b/" #p"*.lisp" #p"a.lisp" "")
  (ensure-pathname name) (ensure-pathname name :want-pathname t) (ensure-pathname name :want-file t)
  (ensure-pathname name :want-directory t) (ensure-pathname name :want-absolute t)
  (catch :refused (ensure-pathname name :want-file t :on-error (lambda (&rest why) (throw :refused (third why)))))
  (ensure-pathname name :ensure-absolute t :defaults #p"/d/") (ensure-pathname name :want-non-wild t)
  (ensure-pathname name :want-wild t) (ensure-pathname name :wilden t) (ensure-pathname name :type "e")
  (ensure-pathname name :ensure-directory t) (ensure-pathname name :namestring :lisp)
  (ensure-pathname name :namestring :native) (ensure-pathname name :empty-is-nil t)
  (ensure-pathname name :ensure-subpath t :defaults #p"/a/") (ensure-pathname name :want-logical t))

(show (multiple-value-list (split-name-type "a.b.c")) (split-name-type ".a") (nil-pathname)
      (translate-pathname* #p"/a/b/c.d" #p"/a/**/*.*" #p"/z/**/*.*")
      (translate-pathname* #p"/a/b/c.d" #p"/a/**/*.*" #p"z/**/*.*" #p"/")
      (translate-pathname* #p"/a/c.d" #p"/a/*.*" t) (make-pathname-component-logical '(:absolute "a"))
      (directorize-pathname-host-device #p"/a/b") (directory-separator-for-host) (inter-directory-separator)
      (split-native-pathnames-string "/a::b/c" :ensure-directory t) (parse-native-namestring "a*[b]")
      (coerce-pathname "a/b" :type "c") (with-pathname-defaults (#p"/d/") (get-pathname-defaults))
      (directory-pathname-p #p"*/") (ensure-directory-pathname #p"*.*"))

;;; Locations

(show-each (location "/a" '("/a" "b" "c.d") '(#p"/a/" :**/ :*.*.*) '("/a" :*/) "a" #p"/a/b.c" '("/a" "/b"))
  (resolve-location location) (resolve-location location :ensure-directory t)
  (resolve-location location :ensure-directory t :wilden t) (location-designator-p location))

(setf (getenv "XDG_CONFIG_HOME") "/config" (getenv "XDG_DATA_DIRS") "/d1:/d2" (getenv "XDG_CACHE_HOME") "/c"
      (getenv "XDG_CONFIG_DIRS") "/e" (getenv "XDG_DATA_HOME") "/data" (getenv "XDG_RUNTIME_DIR") "/run"
      (getenv "PLACES") "/a::/b" (getenv "EMPTY") "")

(show (xdg-config-home "a" "b.c") (xdg-config-home) (xdg-data-dirs "a/") (xdg-cache-home '("a" "b/"))
      (xdg-config-pathnames "a") (xdg-data-pathnames "a") (xdg-runtime-dir "a") (xdg-config-pathname "a")
      (xdg-data-pathname "a" :output) (system-config-pathnames "a") (filter-pathname-set '(#p"/a" #p"b" #p"/a"))
      (getenv-pathnames "PLACES") (getenv-absolute-directories "PLACES") (getenv-pathname "EMPTY")
      (getenv-absolute-directory "XDG_CACHE_HOME") (getenv "EMPTY") (getenvp "EMPTY") (getenv "ABSENT")
      (location-function-p '(:function f)) (location-designator-p 5)
      (and (configuration-inheritance-directive-p :inherit-configuration) t)
      (validate-configuration-form '(:tag 1 :inherit-configuration) :tag #'integerp)
      (validate-configuration-form '(:tag a :inherit-configuration) :tag #'integerp)
      (validate-configuration-form '(:tag :ignore-invalid-entries a :inherit-configuration) :tag #'integerp)
      (validate-configuration-form '(:tag 1) :tag #'integerp)
      (os-unix-p) (os-windows-p) (operating-system) (featurep :os-unix) (os-cond ((os-unix-p) 1) (t 2)))

;;; Files

(write-file "tree/a.lisp" "(1 2)" "\"two\"")
(write-file "tree/.hidden")
(write-file "tree/plain" "λ")
(write-file "tree/sub/b.txt" "b")
(write-file "tree/sub/deep/c.conf" "2")
(write-file "tree/sub/deep/1.conf" "1")
(write-file "kept/file")
(run-program "ln -s sub/b.txt tree/link; ln -s ../../kept tree/sub/outside")

(defun sorted (pathnames)
  (sort (mapcar #'namestring pathnames) #'string<))

(show-each (name "tree" "tree/" "tree/a.lisp" "tree/link" "tree/absent" "tree/sub/outside/new/x.y" #p"tree/*" nil)
  (probe-file* name :truename t) (file-exists-p name) (directory-exists-p name) (truename* name)
  (integerp (safe-file-write-date name)))

(show (truenamize #p"tree/new/x.y") (resolve-symlinks #p"tree/link")
      (sorted (directory-files "tree/")) (sorted (directory-files "tree/" "*.lisp"))
      (sorted (subdirectories "tree/")) (sorted (directory-files "absent/"))
      (sorted (while-collecting (collect)
                (collect-sub*directories (truename "tree/") t
                                         (lambda (directory) (not (search "outside" (namestring directory))))
                                         #'collect)))
      (read-file-string "tree/plain") (read-file-lines "tree/a.lisp") (read-file-line "tree/a.lisp" :at 1)
      (read-file-forms "tree/a.lisp") (read-file-form "tree/a.lisp" :at '(0 1))
      (safe-read-file-form "tree/a.lisp" :at 1) (safe-read-file-line "tree/a.lisp")
      (read-file-string "tree/plain" :external-format :latin-1)
      (with-input-file (in "tree/plain") (list (read-byte in) (file-stream-p in)))
      (with-output-file (out "tree/plain") out)
      (validate-configuration-directory #p"tree/sub/deep/" :tag #'integerp)
      (find-preferred-file '(#p"absent" #p"tree/plain")) (find-preferred-file '(#p"absent") :direction :output)
      (progn (concatenate-files '("tree/sub/b.txt" "tree/plain") "both") (read-file-lines "both"))
      (progn (copy-file "both" "copy.txt") (rename-file-overwriting-target "copy.txt" "tree/a.lisp")
             (list (probe-file "copy.txt") (read-file-lines "tree/a.lisp")))
      (progn (with-staging-pathname (file (merge-pathnames "staged.txt")) (with-output-file (out file :if-exists :supersede)
                                                            (princ 1 out)))
             (read-file-string "staged.txt"))
      (progn (ignore-errors (with-staging-pathname (file (merge-pathnames "failed.txt")) (error "~a" file)))
             (sorted (directory "failed*.*")))
      (let ((file (tmpize-pathname (merge-pathnames "some.thing"))))
        (list (pathname-type file) (string-prefix-p "some-tmp" (pathname-name file)) (delete-file-if-exists file)))
      (with-temporary-file (:pathname file :type "x" :prefix "pre" :directory (merge-pathnames "scratch/"))
        (list (pathname-directory-pathname file) (string-enclosed-p "pre" (pathname-name file) "-tmp")
              (pathname-type file) (and (probe-file file) t)))
      (with-temporary-file (:stream out :pathname file :direction :output)
        (print 1 out) :close-stream (read-file-form file))
      (and (probe-file (with-temporary-file (:pathname file :keep t :directory (merge-pathnames "scratch/")) file)) t)
      (probe-file (with-temporary-file (:pathname file) file)) (delete-file-if-exists "absent")
      (progn (ensure-all-directories-exist '(#p"made/here/x" nil)) (directory-exists-p "made/here"))
      (progn (delete-empty-directory #p"made/here/") (directory-exists-p "made/here"))
      (delete-empty-directory #p"tree/") (delete-directory-tree #p"tree/")
      (delete-directory-tree #p"tree/" :validate nil)
      (delete-directory-tree #p"absent/" :validate t)
      (delete-directory-tree #p"absent/" :validate t :if-does-not-exist :ignore)
      (progn (delete-directory-tree (truename "tree/") :validate t)
             (list (probe-file "tree/") (probe-file "kept/file"))))

;;; The working directory

(show (with-current-directory ("kept/") (list (getcwd) *default-pathname-defaults* (run-program "ls" :output :lines)))
      (getcwd) (with-current-directory () (getcwd)) (with-current-directory ("absent/") 1)
      (progn (chdir "kept/") (list (getcwd) *default-pathname-defaults* (run-program "ls" :output :lines)))
      (with-pathname-defaults () (probe-file "file"))
      (progn (chdir "../") (getcwd)))

;;; Compiling

(write-file "good.lisp" "(defun cl-user::good () 1)")
(write-file "more.lisp" "(defun cl-user::more () (1+ (cl-user::good)))")
(write-file "warns.lisp" "(defun cl-user::warns () (car 1 2))")

(defmacro quietly (&body body)
  `(let ((*standard-output* (make-broadcast-stream))
         (*error-output* (make-broadcast-stream)))
     ,@body))

(defun compiled (name &rest options)
  (quietly (apply #'compile-file* name :output-file (compile-file-pathname (truename name)) options)))

(show (compiled "good.lisp") (compiled "more.lisp" :compile-check (constantly nil)) (probe-file "more.fasl")
      (let ((*compile-file-failure-behaviour* :error)) (multiple-value-list (compiled "warns.lisp")))
      (progn (combine-fasls (list (compiled "good.lisp") (compiled "more.lisp")) "all.fasl")
             (load* "all.fasl")
             (funcall 'cl-user::more)))

;;; A shortcut of Windows, as its specification lays one out

(with-open-file (out "a.lnk" :direction :output :element-type '(unsigned-byte 8))
  (flet ((put (size &rest numbers)
           (dolist (number numbers) (dotimes (index size) (write-byte (ldb (byte 8 (* 8 index)) number) out)))))
    (put 4 76)
    (put 1 1 20 2 0 0 0 0 0 192 0 0 0 0 0 0 70)
    (put 4 2)
    (put 52 0)
    (put 4 34 28 1 0 28 0 32)
    (apply #'put 1 (substitute 0 32 (map 'list #'char-code "C:/ x ")))))

(show (parse-windows-shortcut "a.lnk") (parse-windows-shortcut "both"))
