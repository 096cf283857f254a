;;;; No processor is named, since a program can run on another than the one that built it.

(eval-when (:compile-toplevel :load-toplevel :execute)
  (dolist (feature '#.(list* :little-endian
                             (ecase (uiop:operating-system)
                               (:linux '(:unix :linux))
                               (:macosx '(:unix :bsd :darwin))
                               (:unix '(:unix))
                               (:win '(:windows)))))
    (pushnew feature *features*)))
