;;;; Version numbers, and deprecating functions from some version on.

(in-package #:uiop)

(defvar *uiop-version* "3.3.6"
  "The version of the interface that this implements.")

(defun parse-version (string &optional on-error)
  "The numbers of a version such as \"1.2.3\"."
  (let* ((parts (and (stringp string) (split-string string :separator ".")))
         (numbers (and (notany #'emptyp parts)
                       (every (lambda (part) (every #'digit-char-p part)) parts)
                       (mapcar #'parse-integer parts))))
    (cond ((null numbers) (invoke on-error "~s is not a version number." string))
          ((find-if (lambda (part) (and (> (length part) 1) (char= (char part 0) #\0))) parts)
           (invoke on-error "The version ~s has leading zeros." string)))
    numbers))

(defun unparse-version (numbers)
  (format nil "~{~d~^.~}" numbers))

(defun lexicographic< (less first second)
  (cond ((null second) nil)
        ((null first) t)
        ((funcall less (first first) (first second)) t)
        ((funcall less (first second) (first first)) nil)
        (t (lexicographic< less (rest first) (rest second)))))

(defun lexicographic<= (less first second)
  (not (lexicographic< less second first)))

(defun version< (first second)
  (lexicographic< #'< (parse-version first) (parse-version second)))

(defun version<= (first second)
  (not (version< second first)))

(defun version= (first second)
  (and (version<= first second) (version<= second first)))

(defun next-version (version)
  (when version
    (let ((numbers (or (parse-version version) (parse-version version 'error))))
      (incf (first (last numbers)))
      (unparse-version numbers))))

(defun version-deprecation (version &key style-warning (warning (next-version style-warning))
                                      (error (next-version warning)) (delete (next-version error)))
  "The gravest level of deprecation that VERSION has reached."
  (loop for level in '(:delete :error :warning :style-warning)
        for start in (list delete error warning style-warning)
        when (and start (version<= start version)) return level))

(define-condition deprecated-function-condition (condition)
  ((name :initarg :name :reader deprecated-function-name))
  (:report (lambda (condition stream)
             (format stream "The function ~s is deprecated~:[~;, and should have been deleted~]."
                     (deprecated-function-name condition)
                     (typep condition 'deprecated-function-should-be-deleted)))))

(define-condition deprecated-function-style-warning (deprecated-function-condition style-warning)
  ())

(define-condition deprecated-function-warning (deprecated-function-condition warning) ())
(define-condition deprecated-function-error (deprecated-function-condition error) ())
(define-condition deprecated-function-should-be-deleted (deprecated-function-condition error) ())

(defun signal-deprecation (level name)
  (ecase level
    (:style-warning (warn 'deprecated-function-style-warning :name name))
    (:warning (warn 'deprecated-function-warning :name name))
    (:error (cerror "Use the function anyway." 'deprecated-function-error :name name))))

(defun deprecated-definition (level definition)
  "A DEFUN or DEFMETHOD that signals when a call is compiled, and when it is first called."
  (destructuring-bind (operator name &rest rest) definition
    (when (eq level :delete) (error 'deprecated-function-should-be-deleted :name name))
    (let ((body (rest (member-if #'listp rest))))
      (multiple-value-bind (forms declarations documentation) (parse-body body :documentation t)
        `(progn
           ,@(and (eq operator 'defun)
                  `((define-compiler-macro ,name (&whole form &rest arguments)
                      (declare (ignore arguments))
                      (signal-deprecation ,level ',name)
                      form)))
           (,operator ,name ,@(ldiff rest body)
             ,@(ensure-list documentation)
             ,@declarations
             (unless (shiftf (first (load-time-value (list nil))) t)
               (signal-deprecation ,level ',name))
             ,@forms))))))

(defmacro with-deprecation ((level) &body definitions)
  (let ((level (eval level)))
    (check-type level (member nil :style-warning :warning :error :delete))
    `(progn ,@(loop for form in definitions
                    collect (if (and level (typep form '(cons (member defun defmethod))))
                                (deprecated-definition level form)
                                form)))))

(defun version-compatible-p (provided required)
  "Whether the major numbers are the same, and the rest is at least what is required."
  (let ((provided (parse-version provided))
        (required (parse-version required)))
    (and provided required
         (= (first provided) (first required))
         (lexicographic<= #'< (rest required) (rest provided)))))
