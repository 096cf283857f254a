;;; An HTTP service on loopback. POST JavaScript to /outline, and it lists the functions and
;;; classes that the code declares, using the npm package acorn.

(js:import "node:http" (create-server "createServer"))
(js:import "node:stream/consumers" (read-text "text"))
(js:import "acorn" (parse-javascript "parse"))

(defvar *request-count* 0)

(defvar *request-id* nil
  "Each request's task has its own binding, however requests interleave.")

(define-condition http-error (error)
  ((status :initarg :status :reader status)
   (reason :initarg :reason :reader reason))
  (:report (lambda (condition stream) (write-string (reason condition) stream))))

(defun parse-module (source)
  (handler-case
      (parse-javascript source (js:object "ecmaVersion" "latest" "sourceType" "module" "locations" t))
    (js:error (condition)
      (error 'http-error :status 400 :reason (js:ref (js:error-value condition) "message")))))

(defun outline (source)
  (loop for statement across (js:to-lisp (js:ref (parse-module source) "body"))
        for node = (or (js:ref statement "declaration") statement)
        when (js:ref node "id")
          collect (js:object "name" (js:ref node "id" "name")
                             "line" (js:ref node "loc" "start" "line"))))

(js:defasync route (request)
  (unless (and (string= (js:ref request "method") "POST")
               (string= (js:ref request "url") "/outline"))
    (error 'http-error :status 404 :reason "Try POST /outline."))
  (js:object "declarations" (js:to-js (outline (js:await (read-text request))))))

(defun reply (response status body)
  (js:call response "writeHead" status
           (js:object "content-type" "application/json" "x-request-id" *request-id*))
  (js:call response "end" (js:call (js:global "JSON") "stringify" body)))

(js:defasync handle (request response)
  (let ((*request-id* (incf *request-count*)))
    (handler-case (reply response 200 (js:await (route request)))
      (error (condition)
        (reply response
               (if (typep condition 'http-error) (status condition) 500)
               (js:object "error" (princ-to-string condition)))))))

(let ((server (create-server #'handle))
      (port (parse-integer (or (ext:getenv "PORT") "8080"))))
  (js:call server "listen" port "127.0.0.1"
           (lambda ()
             (format t "Listening on http://127.0.0.1:~d~%"
                     (js:ref (js:call server "address") "port")))))
