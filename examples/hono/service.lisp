;;; A JSON service for notes. PORT chooses its port, and TOKEN the bearer token for writing.

(js:import "hono" (hono "Hono"))
(js:import "hono/bearer-auth" bearer-auth)
(js:import "hono/http-exception" (http-exception "HTTPException"))
(js:import "@hono/node-server" serve)

(defstruct note
  id
  text
  (is-pinned nil :type boolean)
  (tags '() :type list))

(defvar *notes* '())
(defvar *app* (js:new hono))

(defun setting (name default)
  (or (js:global :process :env name) default))

(defun refuse (status message)
  (js:throw (js:new http-exception status (js:object :message message))))

(defmacro defroute (method path (context) &body body)
  "BODY may await. It returns the data of the response, and optionally a status."
  `(js:call *app* ,method ,path
            (js:async-lambda (,context)
              (multiple-value-bind (data status) (progn ,@body)
                (js:call ,context :json (js:to-data data) (or status 200))))))

(js:call *app* :use
         (js:async-lambda (context next)
           (js:await (funcall next))
           (js:call context :header "x-notes" (js:string (length *notes*)))))

(js:call *app* :post "*" (bearer-auth (js:object :token (setting "TOKEN" "secret"))))

(defroute :get "/notes" (context)
  (coerce (reverse *notes*) 'vector))

(defroute :get "/notes/:id" (context)
  (let ((id (parse-integer (js:call (js:ref context :req) :param "id") :junk-allowed t)))
    (or (find id *notes* :key #'note-id)
        (refuse 404 "There is no such note."))))

(defroute :post "/notes" (context)
  (let ((body (handler-case (js:from-json (js:await (js:call (js:ref context :req) :text))
                                          :false nil)
                (js:error () (refuse 400 "The body is not JSON.")))))
    (unless (and (hash-table-p body) (stringp (gethash "text" body)))
      (refuse 422 "A note needs a text."))
    (push (make-note :id (1+ (length *notes*))
                     :text (gethash "text" body)
                     :is-pinned (eq (gethash "isPinned" body) t)
                     :tags (coerce (gethash "tags" body) 'list))
          *notes*)
    (values (first *notes*) 201)))

(defvar *server*
  (serve (js:object :fetch (js:ref *app* :fetch)
                    :hostname "127.0.0.1"
                    :port (parse-integer (setting "PORT" "8080")))
         (lambda (address)
           (format t "Listening on http://127.0.0.1:~d~%" (js:ref address :port))
           (finish-output))))

;; The server takes no more requests, and closes once it has answered those that it has.
(js:call (js:global :process) :once "SIGTERM"
         (lambda ()
           (write-line "Stopping.")
           (finish-output)
           (js:call *server* :close
                    (lambda () (format t "Stopped with ~d note~:p.~%" (length *notes*))))))
