;;; React, with a few macros in place of JSX.

(defpackage :react
  (:use :cl)
  (:export #:defcomponent #:html #:with-state #:effect #:suspense #:use #:mount))
(in-package :react)

(js:import "react" create-element use use-effect use-state (suspense "Suspense"))
(js:import "react-dom/client" create-root)

(defmacro defcomponent (name properties &body body)
  "Defines a component. NAME stands for it as a value too."
  (let ((object (gensym "PROPERTIES")))
    `(progn
       (defun ,name (,object)
         (js:with-properties ,properties ,object ,@body))
       (define-symbol-macro ,name #',name))))

(defun element-form (form)
  (if (and (consp form) (keywordp (first form)))
      (let* ((tag (pop form))
             (type (if (eq tag :>) (pop form) (string-downcase tag)))
             (properties (loop while (keywordp (first form))
                               collect (pop form)
                               collect (pop form))))
        `(create-element ,type (js:object ,@properties) ,@(mapcar #'element-form form)))
      form))

(defmacro html (form)
  "An element: (:tag :property value... child...), or (:> component ...) for a component."
  (element-form form))

(defmacro with-state ((variable setter initial) &body body)
  (let ((pair (gensym "STATE")))
    `(let* ((,pair (use-state ,initial))
            (,variable (js:ref ,pair 0)))
       (flet ((,setter (value) (funcall (js:ref ,pair 1) value)))
         ,@body))))

(defmacro effect (dependencies &body body)
  "Runs BODY after each render in which one of DEPENDENCIES has changed."
  `(use-effect (lambda () (js:void ,@body)) (js:array ,@dependencies)))

(defun mount (id element)
  (js:call (create-root (js:call (js:global :document) :get-element-by-id id)) :render element))
