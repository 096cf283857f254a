;;;; Finding components by name, and what the entries of :DEPENDS-ON stand for.

(in-package #:asdf)

(defgeneric find-component (base path &key registered)
  (:documentation "The component at a name, or a list of names, below BASE or among the systems.")
  (:method (base path &key registered)
    (cond ((typep path 'component) path)
          ((typep base '(and (not null) (or string symbol cons)))
           (if-let (component (find-component nil base :registered registered))
             (find-component component path)))
          ((null path) base)
          ((consp path) (if-let (next (find-component base (first path) :registered registered))
                          (find-component next (rest path))))
          ((null base) (if registered (registered-system path) (find-system path nil)))
          ((typep base 'parent-component)
           ;; A system's own code may have added children without telling the table.
           (or (gethash (coerce-name path) (component-children-by-name base))
               (find (coerce-name path) (component-children base)
                     :key #'component-name :test #'string=))))))

(defun require-version (found version component)
  (unless (or (null found) (version-satisfies found version))
    (error 'missing-dependency-of-version :requires (component-name found) :version version
                                          :found found :component component))
  found)

(defun resolve-dependency-name (component name &optional version)
  "What a component means by a name: one of its siblings or, for a system, another system."
  (let ((parent (component-parent component)))
    (loop (with-simple-restart (retry "Look for ~a again." name)
            (return (require-version
                     (cond ((find-component parent name))
                           (parent (error 'missing-dependency :requires name :parent parent
                                                              :component component))
                           (t (missing-system (coerce-name name) component)))
                     version component))))))

(defgeneric resolve-dependency-combination (component key arguments)
  (:method (component key arguments)
    (destructuring-bind (&optional first second &rest more) arguments
      (declare (ignore more))
      (case key
        (:feature (and (with-features-of (component) (featurep first))
                       (resolve-dependency-spec component second)))
        (:version (require-version (resolve-dependency-spec component first) second component))
        (:require (or (find-system first nil)
                      (register-system (make-instance 'require-system :name (coerce-name first)))))
        (t (definition-error component "~s, which ~s depends on, is not a dependency."
                             (cons key arguments) (component-label component)))))))

(defun resolve-dependency-spec (component specification)
  "The component that an entry of :DEPENDS-ON stands for, or NIL if it does not apply."
  (typecase specification
    (component specification)
    ((or atom (cons string)) (resolve-dependency-name component specification))
    (t (resolve-dependency-combination component (first specification) (rest specification)))))
