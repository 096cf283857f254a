;;; A reading list. It uses Alexandria, which ASDF must be able to find.

(require :asdf)
(asdf:load-system "alexandria")
(js:import "./react.lisp")
(js:import "./star-rating.lisp")
(js:import "./style.css")

(defpackage :reading-list (:use :cl :react))
(in-package :reading-list)

(js:import "./books.json" (shelf :default))

(defstruct book title pages stars)

(js:defasync fetch-books ()
  (js:await (js:new (js:global "Promise")
                    (lambda (resolve) (js:call (js:global) :set-timeout resolve 500))))
  (loop for record across (js:from-data shelf)
        collect (make-book :title (gethash "title" record)
                           :pages (gethash "pages" record)
                           :stars (gethash "stars" record))))

(defvar *books* (fetch-books))

(defcomponent book-row (book)
  (html (:li (:span (book-title book))
             (:star-rating :stars (book-stars book))
             (:div :class-name "bar"
                   :style (js:object :width (js:string (/ (book-pages book) 10) "%"))))))

(defcomponent book-list (least)
  (let ((books (remove least (use *books*) :key #'book-stars :test #'>)))
    (effect ((length books))
      (setf (js:global :document :title) (format nil "~d book~:p" (length books))))
    (html (:section
           (:ul (js:spread (loop for book in books collect (html (:> book-row :book book)))))
           (:p :id "mean"
               (format nil "~d pages on average"
                       (round (alexandria:mean (mapcar #'book-pages books)))))))))

(defcomponent app ()
  (with-state (least set-least 1)
    (html (:main (:h1 "Reading list")
                 (:button :on-click (lambda () (set-least (if (= least 1) 5 1)))
                          (if (= least 1) "Only the best" "All"))
                 (:> suspense :fallback (html (:p "Loading"))
                     (:> book-list :least least))))))

(mount "app" (html (:> app)))
