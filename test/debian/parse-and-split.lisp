(defpackage #:parse-and-split
  (:use #:common-lisp #:parse-number #:split-sequence))

(in-package #:parse-and-split)

(defmacro show (&rest forms)
  `(let ((*print-pretty* nil))
     ,@(loop for form in forms
             collect `(format t "~s~%" (multiple-value-list ,form)))))

(dolist (text (split-sequence #\; (concatenate 'string
                                               "42;-17;+3/4;6/8;1.5;-.25;2.;1e3;1.25d-2;6.02f23;"
                                               "123456789012345678901234567890;#xFF;#b-101;#36rZz;"
                                               "#C(1 2);#c(1.5 -2);  7  ;1/0x;--1;1.2.3;abc")))
  (show (handler-case (parse-number text)
          (invalid-number (condition) (list :invalid (invalid-number-reason condition)))
          (parse-error () :parse-error))))

(show (parse-real-number "ff" :radix 16)
      (parse-number "3.25" :float-format 'double-float)
      (parse-positive-real-number "xx12yy" :start 2 :end 4)
      (split-sequence #\Space "a  b c ")
      (split-sequence #\Space "a  b c " :remove-empty-subseqs t)
      (split-sequence #\, "1,2,3,4" :count 2)
      (split-sequence #\, "1,2,3,4" :count 2 :from-end t)
      (split-sequence 0 '(1 0 2 3 0 0 4) :start 1)
      (split-sequence 3 #(1 2 3 4 5 6) :test #'= :key #'1+)
      (split-sequence-if #'evenp '(1 2 3 5 6 7) :from-end t :count 2)
      (split-sequence-if-not #'alpha-char-p "one, two; three" :remove-empty-subseqs t)
      (stringp (documentation 'split-sequence 'function)))
