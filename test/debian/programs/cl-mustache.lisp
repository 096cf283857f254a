(write-line (mustache:render* "{{#items}}<{{name}}|{{{name}}}>{{/items}}{{^none}}!{{/none}}{{a.b}}"
                              '((:items . #(((:name . "x&y")) ((:name . "z")))) (:a (:b . 1)))))
