;;;; Follows a program's systems. It repeats what their .asd files did to *FEATURES* and *MODULES*,
;;;; and calls the entry point.

#.conscribe.system::%program-form
