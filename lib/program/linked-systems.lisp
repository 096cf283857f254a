;;;; Follows ASDF in a program that uses it at run time.

#.conscribe.system::%program-form
