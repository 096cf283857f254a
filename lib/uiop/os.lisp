;;;; The operating system, the environment and the working directory.

(in-package #:uiop)

(defun featurep (expression &optional (features *features*))
  (flet ((holds (part) (featurep part features)))
    (if (atom expression)
        (and (member expression features) t)
        (ecase (first expression)
          ((:not not) (destructuring-bind (operand) (rest expression) (not (holds operand))))
          ((:or or) (some #'holds (rest expression)))
          ((:and and) (every #'holds (rest expression)))))))

(defun operating-system ()
  (let ((name (software-type)))
    (cond ((equal name "linux") :linux)
          ((equal name "darwin") :macosx)
          ((equal name "win32") :win)
          (t :unix))))

(defun os-windows-p () (eq (operating-system) :win))
(defun os-macosx-p () (eq (operating-system) :macosx))
(defun os-unix-p () (not (os-windows-p)))
(defun os-genera-p () nil)

(defun os-features ()
  (cond ((os-windows-p) '(:os-windows))
        ((os-macosx-p) '(:os-macosx :os-unix))
        (t '(:os-unix))))

(defun detect-os ()
  "Makes *FEATURES* name this operating system and no other. Returns the most specific name."
  (setf *features* (append (os-features)
                           (remove-if (lambda (feature)
                                        (member feature '(:os-windows :os-macosx :os-unix)))
                                      *features*)))
  (first *features*))

(setf *features* (append (os-features) '(:non-base-chars-exist-p) *features*))

(defmacro os-cond (&rest clauses)
  `(cond ,@clauses))

(defvar *implementation-type* :conscribe)

(defun architecture () :javascript)
(defun implementation-type () :conscribe)
(defun lisp-version-string () (lisp-implementation-version))
(defun hostname () (machine-instance))

(defun implementation-identifier ()
  (format nil "conscribe-~a-~(~a-~a~)" (lisp-version-string) (operating-system) (architecture)))

(defun getenv (name)
  (conscribe.ext:getenv (string name)))

(defun (setf getenv) (value name)
  "NIL removes the variable."
  (conscribe.system::%setenv (string name) value)
  value)

(defun getenvp (name)
  (let ((value (getenv name)))
    (and (not (emptyp value)) value)))

(defun getcwd ()
  (with-pathname-defaults () (truename "./")))

(defun chdir (directory)
  (conscribe.system::%system-call :change-directory
   (or (with-pathname-defaults () (directory-exists-p directory))
       (error "Cannot change to ~s, which is not a directory." directory)))
  0)

(defun call-with-current-directory (directory thunk)
  (if directory
      (let ((previous (getcwd))
            (*default-pathname-defaults*
              (resolve-symlinks* (get-pathname-defaults (ensure-directory-pathname directory)))))
        (chdir *default-pathname-defaults*)
        (unwind-protect (funcall thunk)
          (conscribe.system::%system-call :change-directory previous)))
      (funcall thunk)))

(defmacro with-current-directory ((&optional directory) &body body)
  `(call-with-current-directory ,directory (lambda () ,@body)))

(defun inter-directory-separator ()
  (if (os-windows-p) #\; #\:))

(defun split-native-pathnames-string (string &rest constraints &key &allow-other-keys)
  (loop for name in (split-string string :separator (list (inter-directory-separator)))
        collect (and (not (emptyp name)) (apply #'parse-native-namestring name constraints))))

(defun getenv-pathname (name &rest constraints &key ensure-directory want-directory
                        &allow-other-keys)
  (apply #'parse-native-namestring (getenvp name)
         :ensure-directory (or ensure-directory want-directory) constraints))

(defun getenv-pathnames (name &rest constraints &key &allow-other-keys)
  (apply #'split-native-pathnames-string (getenvp name) constraints))

(defun getenv-absolute-directory (name)
  (getenv-pathname name :want-absolute t :ensure-directory t))

(defun getenv-absolute-directories (name)
  (getenv-pathnames name :want-absolute t :ensure-directory t))

(defvar *installation* nil
  "The directory of Conscribe's package. ASDF sets it.")

(defun lisp-implementation-directory (&key truename)
  (if truename (truename* *installation*) *installation*))

(defun lisp-implementation-pathname-p (pathname)
  (and (or (subpathp pathname *installation*)
           (and *resolve-symlinks* (subpathp (truename* pathname) (truename* *installation*))))
       t))

(defun uiop-directory ()
  (subpathname* *installation* "lib/uiop/"))
