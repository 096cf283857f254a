;;;; The locations that configurations can name, and the XDG directories.

(in-package #:uiop)

(defvar *here-directory* nil
  "The directory of the configuration file that is being read.")

(defun location-designator-p (object)
  (flet ((step-p (step)
           (typep step '(or string pathname
                         (member :root :home :here :user-cache :implementation :implementation-type
                          :*/ :**/ :*.*.*)))))
    (or (typep object 'boolean)
        (if (consp object) (every #'step-p object) (step-p object)))))

(defun location-function-p (object)
  (typep object '(cons (eql :function) (cons t null))))

(defun finish-location (pathname designator wilden)
  "A pathname object says exactly what it matches, so only other designators get wildcards."
  (if (and wilden (not (pathnamep designator)) (not (wild-pathname-p pathname)))
      (wilden pathname)
      pathname))

(defun resolve-steps (steps resolve-first ensure-directory wilden)
  (destructuring-bind (first &rest rest) steps
    (if rest
        (merge-pathnames* (resolve-relative-location rest :ensure-directory ensure-directory
                                                          :wilden wilden)
                          (funcall resolve-first first :ensure-directory t))
        (funcall resolve-first first :ensure-directory ensure-directory :wilden wilden))))

(defun resolve-relative-location (location &key ensure-directory wilden)
  (if (consp location)
      (resolve-steps location #'resolve-relative-location ensure-directory wilden)
      (let ((pathname
              (etypecase location
                (null *nil-pathname*)
                (pathname location)
                (string (parse-unix-namestring location :ensure-directory ensure-directory))
                ((eql :*/) *wild-directory*)
                ((eql :**/) *wild-inferiors*)
                ((eql :*.*.*) *wild-file*)
                ((eql :implementation) (native-pathname (implementation-identifier) t))
                ((eql :implementation-type) (native-pathname "conscribe" t))
                ((eql :hostname) (native-pathname (hostname) t)))))
        (finish-location (constrain-pathname pathname :want-relative t) location wilden))))

(defvar *user-cache*)

(defun resolve-absolute-location (location &key ensure-directory wilden)
  (if (consp location)
      (resolve-steps location #'resolve-absolute-location ensure-directory wilden)
      (let ((pathname
              (etypecase location
                (null (return-from resolve-absolute-location nil))
                (pathname location)
                (string (if (string-prefix-p "~/" location)
                            (subpathname (user-homedir-pathname) (subseq location 2)
                                         :type (and ensure-directory :directory))
                            (parse-unix-namestring location :ensure-directory ensure-directory)))
                ((eql :root) #p"/")
                ((eql :home) (user-homedir-pathname))
                ((eql :here) (or *here-directory*
                                 (pathname-directory-pathname (truename* *load-pathname*))
                                 (get-pathname-defaults)))
                ((eql :user-cache) (resolve-absolute-location *user-cache* :ensure-directory t)))))
        (finish-location (constrain-pathname pathname :want-absolute t) location wilden))))

(defun resolve-location (location &key ensure-directory wilden directory)
  (resolve-absolute-location location :ensure-directory (or ensure-directory directory)
                                      :wilden wilden))

(defun filter-pathname-set (pathnames)
  (remove-duplicates (remove-if-not #'absolute-pathname-p pathnames) :test #'equal :from-end t))

(defun get-folder-path (folder)
  (ecase folder
    (:local-appdata (getenv-absolute-directory "LOCALAPPDATA"))
    (:appdata (getenv-absolute-directory "APPDATA"))
    (:common-appdata (getenv-absolute-directory "ALLUSERSPROFILE"))))

(defun below (directory subpaths)
  (and directory (merge-pathnames* (resolve-relative-location subpaths) directory)))

(defun xdg-directory (variable default subpaths)
  (below (or (getenv-pathname variable :ensure-directory t :want-absolute 'ignore)
             (and default (subpathname (user-homedir-pathname) default)))
         subpaths))

(defun xdg-directories (variable defaults subpaths)
  (loop for directory in (or (remove nil (getenv-pathnames variable :ensure-directory t
                                                                    :want-absolute 'ignore))
                             defaults)
        collect (below directory subpaths)))

(defun xdg-cache-home (&rest subpaths) (xdg-directory "XDG_CACHE_HOME" ".cache/" subpaths))
(defun xdg-config-home (&rest subpaths) (xdg-directory "XDG_CONFIG_HOME" ".config/" subpaths))
(defun xdg-data-home (&rest subpaths) (xdg-directory "XDG_DATA_HOME" ".local/share/" subpaths))
(defun xdg-runtime-dir (&rest subpaths) (xdg-directory "XDG_RUNTIME_DIR" nil subpaths))

;; A browser has no home directory.
(defvar *user-cache* (ignore-errors (xdg-cache-home "common-lisp" :implementation)))

(defun xdg-config-dirs (&rest subpaths)
  (xdg-directories "XDG_CONFIG_DIRS" '(#p"/etc/xdg/") subpaths))

(defun xdg-data-dirs (&rest subpaths)
  (xdg-directories "XDG_DATA_DIRS" '(#p"/usr/local/share/" #p"/usr/share/") subpaths))

(defun xdg-config-pathnames (&rest subpaths)
  (filter-pathname-set (cons (xdg-config-home subpaths) (xdg-config-dirs subpaths))))

(defun xdg-data-pathnames (&rest subpaths)
  (filter-pathname-set (cons (xdg-data-home subpaths) (xdg-data-dirs subpaths))))

(defun system-config-pathnames (&rest subpaths)
  (and (os-unix-p) (list (below #p"/etc/" subpaths))))

(defun find-preferred-file (files &key (direction :input))
  (ecase direction
    ((:input :probe) (find-if #'probe-file* files))
    ((:output :io) (find-if #'identity files))))

(defun xdg-config-pathname (&optional subpath (direction :input))
  (find-preferred-file (xdg-config-pathnames subpath) :direction direction))

(defun xdg-data-pathname (&optional subpath (direction :input))
  (find-preferred-file (xdg-data-pathnames subpath) :direction direction))

(defun user-configuration-directories ()
  (xdg-config-pathnames "common-lisp"))

(defun system-configuration-directories ()
  (system-config-pathnames "common-lisp"))

(defun in-first-directory (directories name &key (direction :input))
  (find-preferred-file (mapcar (lambda (directory) (subpathname* directory name)) directories)
                       :direction direction))

(defun in-user-configuration-directory (name &key (direction :input))
  (in-first-directory (user-configuration-directories) name :direction direction))

(defun in-system-configuration-directory (name &key (direction :input))
  (in-first-directory (system-configuration-directories) name :direction direction))
