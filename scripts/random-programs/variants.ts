// Ways to run the same random functions that bring in other parts of the optimizer.

export const VARIANTS = ['plain', 'redefining', 'tail-calls'] as const;

export type Variant = (typeof VARIANTS)[number];

/** What goes before the functions. */
export const VARIANT_PRELUDES: Record<Variant, string> = {
  plain: '',
  // Finding a symbol by its name opens the program, so its functions may be redefined.
  redefining: `
(defun install (name function) (setf (fdefinition (find-symbol name)) function))
(defun with-replacement (name function thunk)
  (let ((original (fdefinition (find-symbol name))))
    (install name function)
    (unwind-protect (funcall thunk) (install name original))))
`,
  // The functions then start at every depth of a chain of tail calls.
  'tail-calls': `
#+conscribe (declaim (optimize ext:tail-calls))
(defun relay (count thunk)
  (if (= count 0) (funcall thunk) (funcall (opaque #'relay) (1- count) thunk)))
`,
};
