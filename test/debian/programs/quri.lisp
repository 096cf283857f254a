(let ((uri (quri:uri "https://user@example.org:8080/a/b/../c?x=1&y=%C3%A9#top")))
  (format t "~s~%" (list (quri:uri-host uri) (quri:uri-port uri) (quri:uri-query-params uri)
                         (quri:uri-domain uri) (quri:url-encode "é &")
                         (quri:render-uri (quri:merge-uris (quri:uri "../d") uri)))))
