;;;; Expanding and checking type specifiers.

(in-package #:sb-impl)

(defun typexpand-1 (specifier &optional environment)
  (let ((expander (sys::%type-expander (if (consp specifier) (first specifier) specifier))))
    (if expander
        (values (funcall expander specifier environment) t)
        (values specifier nil))))

(defun typexpand (specifier &optional environment)
  (multiple-value-bind (expansion expandedp) (typexpand-1 specifier environment)
    (values (if expandedp (typexpand expansion environment) specifier) expandedp)))

(defun map-inner-types (function specifier)
  "A copy of the specifier, with FUNCTION applied to each of its arguments that is a type."
  (flet ((inner (type)
           (if (or (eq type '*) (member type lambda-list-keywords)) type (funcall function type))))
    (if (atom specifier)
        specifier
        (destructuring-bind (name &rest arguments) specifier
          (case name
            ((and or not cons complex values) (cons name (mapcar #'inner arguments)))
            ((array simple-array vector)
             (if arguments (list* name (inner (first arguments)) (rest arguments)) specifier))
            (t specifier))))))

(defun typexpand-all (specifier &optional environment)
  (map-inner-types (lambda (type) (typexpand-all type environment))
                   (typexpand specifier environment)))

(defun valid-type-specifier-p (specifier &optional environment)
  (labels ((check (type)
             (let ((expansion (typexpand type environment)))
               (map-inner-types #'check expansion)
               (unless (and (consp expansion)
                            (member (first expansion) '(and or not function satisfies values)))
                 (typep nil expansion)))))
    (ignore-errors (check specifier) (return-from valid-type-specifier-p t))
    nil))

(defun defined-type-name-p (name &optional environment)
  (and (symbolp name)
       (or (sys::%type-expander name)
           (member name '(and eql member mod not or satisfies values))
           (valid-type-specifier-p name environment))
       t))
