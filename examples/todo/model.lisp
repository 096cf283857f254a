;;; The list of tasks. Nothing here knows about the page.

(defstruct task title done)

(defvar *tasks* '())
(defvar *filter* :all)

(defun add-task (title)
  (let ((title (string-trim " " title)))
    (when (plusp (length title))
      (setf *tasks* (append *tasks* (list (make-task :title title)))))))

(defun toggle-task (task)
  (setf (task-done task) (not (task-done task))))

(defun remove-task (task)
  (setf *tasks* (remove task *tasks*)))

(defun clear-done ()
  (setf *tasks* (remove-if #'task-done *tasks*)))

(defun visible-tasks ()
  (ecase *filter*
    (:all *tasks*)
    (:open (remove-if #'task-done *tasks*))
    (:done (remove-if-not #'task-done *tasks*))))

(defun summary ()
  (format nil "~d task~:p left" (count-if-not #'task-done *tasks*)))
