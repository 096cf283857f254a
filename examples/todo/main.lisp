;;; Shows the tasks, and keeps them in the browser's storage.

(defun save-tasks ()
  (let ((rows (mapcar (lambda (task) (vector (task-title task) (task-done task))) *tasks*)))
    (js:call (js:global "localStorage") "setItem" "tasks"
             (js:call (js:global "JSON") "stringify" (js:to-js rows)))))

(defun load-tasks ()
  (let ((text (or (js:call (js:global "localStorage") "getItem" "tasks") "[]")))
    (loop for row across (js:to-lisp (js:call (js:global "JSON") "parse" text))
          collect (make-task :title (aref row 0) :done (aref row 1)))))

(defmacro action ((&optional (event (gensym))) &body body)
  "An event handler that changes the model, then brings the storage and the page up to date."
  `(lambda (,event)
     (declare (ignorable ,event))
     ,@body
     (save-tasks)
     (render)))

(defun task-view (task)
  (element "li" (list "className" (if (task-done task) "done" ""))
           (element "label" '()
                    (element "input" (list "type" "checkbox"
                                           "checked" (task-done task)
                                           "onchange" (action () (toggle-task task))))
                    (element "span" '() (task-title task)))
           (element "button" (list "ariaLabel" (format nil "Remove ~a" (task-title task))
                                   "onclick" (action () (remove-task task)))
                    "×")))

(defun filter-view (filter)
  (element "button" (list "ariaPressed" (if (eq filter *filter*) "true" "false")
                          "onclick" (action () (setf *filter* filter)))
           (string-capitalize filter)))

(defun render ()
  (set-children (by-id "tasks") (mapcar #'task-view (visible-tasks)))
  (set-children (by-id "filters") (mapcar #'filter-view '(:all :open :done)))
  (set-children (by-id "summary") (list (summary)))
  (setf (js:ref (by-id "empty") "hidden") (consp (visible-tasks))
        (js:ref (by-id "clear") "disabled") (notany #'task-done *tasks*)))

(setf (js:ref (by-id "new-task") "onsubmit")
      (action (event)
        (js:call event "preventDefault")
        (add-task (shiftf (js:ref (by-id "title") "value") ""))))
(setf (js:ref (by-id "clear") "onclick") (action () (clear-done)))
(setf *tasks* (load-tasks))
(render)
