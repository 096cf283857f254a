;;;; SB-WALKER. A macro form is left as it was written unless the walk changes its expansion.

(in-package #:sb-impl)

(defvar sb-walker:*walk-form-expand-macros-p* nil)

(defvar *visitor*)

(defun sb-walker:walk-form (form &optional environment
                                   (visitor (lambda (form context environment)
                                              (declare (ignore context environment))
                                              form)))
  "VISITOR returns a form to put in the place of each, and true if that is not to be walked."
  (let ((*visitor* visitor))
    (walk form environment)))

(defun sb-walker:var-lexical-p (name environment)
  (eq (ext:variable-information name environment) :lexical))

(defun sb-walker:var-special-p (name environment)
  (eq (ext:variable-information name environment) :special))

(defun reuse (old new)
  "OLD, if the list NEW has the same elements."
  (if (and (= (length old) (length new)) (every #'eq old new)) old new))

(defun walk-each (forms environment)
  (mapcar (lambda (form) (walk form environment)) forms))

(defun walk (form environment &optional (context :eval))
  (multiple-value-bind (new finishedp) (funcall *visitor* form context environment)
    (cond (finishedp new)
          ((not (eq new form)) (walk new environment context))
          ((and (consp form) (symbolp (first form)) (special-operator-p (first form)))
           (reuse form (cons (first form) (walk-operands (first form) (rest form) environment))))
          (t (multiple-value-bind (expansion macrop) (macroexpand-1 form environment)
               (cond (macrop
                      (let ((walked (walk expansion environment context)))
                        (if (and (eq walked expansion) (not sb-walker:*walk-form-expand-macros-p*))
                            form
                            walked)))
                     ((atom form) form)
                     (t (reuse form (cons (walk-function (first form) environment)
                                          (walk-each (rest form) environment))))))))))

(defun walk-function (function environment)
  (if (typep function '(cons (eql lambda)))
      (walk-definition function environment)
      function))

(defun walk-body (body environment)
  (let* ((forms (loop for rest on body
                      while (or (typep (first rest) '(cons (eql declare)))
                                (and (stringp (first rest)) (rest rest)))
                      finally (return rest)))
         (header (ldiff body forms))
         (declarations (loop for form in header when (consp form) append (rest form))))
    (append header
            (walk-each forms (ext:augment-environment environment :declare declarations)))))

(defun bound-names (binding)
  (cond ((member binding lambda-list-keywords) '())
        ((atom binding) (list binding))
        (t (cons (if (consp (first binding)) (second (first binding)) (first binding))
                 (cddr binding)))))

(defun walk-bindings (bindings environment sequentialp)
  "Takes a lambda list too. The second value is the environment of the body."
  (let ((inner environment))
    (values (reuse bindings
                   (loop for binding in bindings
                         collect (if (and (consp binding) (rest binding))
                                     (reuse binding
                                            (list* (first binding)
                                                   (walk (second binding)
                                                         (if sequentialp inner environment))
                                                   (cddr binding)))
                                     binding)
                         do (setf inner (ext:augment-environment
                                         inner :variable (bound-names binding)))))
            inner)))

(defun walk-definition (definition environment)
  (destructuring-bind (name lambda-list &rest body) definition
    (multiple-value-bind (parameters inner) (walk-bindings lambda-list environment t)
      (reuse definition (list* name parameters (walk-body body inner))))))

(defun local-macros (definitions environment)
  (loop for (name lambda-list . body) in definitions
        collect (list name (ext:enclose (ext:parse-macro name lambda-list body) environment))))

(defun walk-operands (operator operands environment)
  (destructuring-bind (&optional first &rest rest) operands
    (flet ((scope (&rest additions) (apply #'ext:augment-environment environment additions)))
      (case operator
        ((quote go) operands)
        ((function) (list (walk-function first environment)))
        ((block eval-when return-from the) (cons first (walk-each rest environment)))
        ((load-time-value) (cons (walk first nil) rest))
        ((locally) (walk-body operands environment))
        ((setq) (loop for (name value) on operands by #'cddr
                      collect (walk name environment :set)
                      collect (walk value environment)))
        ((tagbody) (loop for item in operands
                         collect (if (atom item) item (walk item environment))))
        ((let let*) (multiple-value-bind (bindings inner)
                        (walk-bindings first environment (eq operator 'let*))
                      (cons bindings (walk-body rest inner))))
        ((flet labels)
         (let* ((inner (scope :function (mapcar #'first first)))
                (seen (if (eq operator 'labels) inner environment)))
           (cons (reuse first (loop for each in first collect (walk-definition each seen)))
                 (walk-body rest inner))))
        ((macrolet) (cons first (walk-body rest (scope :macro (local-macros first environment)))))
        ((symbol-macrolet) (cons first (walk-body rest (scope :symbol-macro first))))
        (t (walk-each operands environment))))))
