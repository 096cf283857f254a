(write-line (who:with-html-output-to-string (out nil :prologue t :indent t)
              (:html (:body :class "a" (:h1 (who:esc "x < y & é"))
                            (:ul (dotimes (index 2) (who:htm (:li :id index (who:fmt "~r" index)))))
                            (:input :checked t :hidden nil)))))
