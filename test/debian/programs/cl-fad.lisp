(dolist (name '("tree/a.txt" "tree/sub/b" "tree/sub/deep/c.d"))
  (with-open-file (out (ensure-directories-exist name) :direction :output :if-exists :supersede)
    (write-line name out)))

(defun relative-name (pathname) (enough-namestring (truename pathname) (truename "./")))

(defun walked (&rest options)
  (let ((names '()))
    (apply #'fad:walk-directory "tree" (lambda (each) (push (relative-name each) names)) options)
    (sort names #'string<)))

(format t "~{~s~%~}"
        (list (walked) (walked :directories t) (walked :test #'pathname-type)
              (walked :directories :breadth-first
                      :test (lambda (each) (not (search "deep" (relative-name each)))))
              (sort (mapcar #'relative-name (fad:list-directory "tree")) #'string<)
              (relative-name (fad:directory-exists-p "tree/sub")) (fad:directory-exists-p "tree/a.txt")
              (fad:file-exists-p "tree/none") (fad:pathname-as-directory "a/b.c")
              (fad:pathname-as-file "a/b.c/") (fad:canonical-pathname "/a/./b/../c")
              (fad:pathname-parent-directory "/a/b/c.d") (fad:pathname-root-p "/a/../")
              (path:catfile "/a/x" "b/" "c/d.e") (path:catdir "a/" "/b/" "c/d")
              (path:basename "/a/b.c") (path:= "a/./b" "a/b")))

(fad:copy-file "tree/a.txt" "tree/copy")
(with-open-file (in "tree/copy") (write-line (read-line in)))
(let ((kept (fad:with-output-to-temporary-file (out :template "tree/t-%") (write-line "kept" out))))
  (with-open-file (in kept) (write-line (read-line in))))
(format t "~s~%" (probe-file (fad:with-open-temporary-file (out) (pathname out))))
(fad:delete-directory-and-files "tree")
(format t "~s~%" (fad:directory-exists-p "tree"))
