// A name that the runtime hands out, and the code never quotes, is used to reach its definition.

import type { Probe } from '../probe.ts';

/** Forms that give the symbol, each after any definitions that it needs. */
function sourcesOf(probe: Probe, name: string): string[][] {
  const { tag, reach } = probe;
  const text = `"${name.toUpperCase()}"`;
  const caught = (form: string, reader: string) => `(handler-case ${form} (error (c) ${reader}))`;
  const home = `(defpackage :home-${tag} (:use) (:shadowing-import-from :cl-user ${text}))`;
  const closed = [
    [`(restart-case (restart-name (first (compute-restarts))) (${name} ()))`],
    [`(defclass ${name} () ())`, `(class-name (find-class (opaque '${name})))`],
    [`(defstruct ${name})`, `(type-of (make-${name}))`],
    [`(defstruct ${name})`, `(class-name (class-of (make-${name})))`],
    [`(defstruct (${name} (:type list) :named))`, `(first (make-${name}))`],
    [`(defstruct ${name} x)`, caught(`(${name}-x (opaque 1))`, '(type-error-expected-type c)')],
    [caught(`(locally (declare (special ${name})) ${name})`, '(cell-error-name c)')],
    [
      `(defclass ${name}-holder () ((${name} :reader ${name}-reader)))`,
      caught(`(${name}-reader (make-instance '${name}-holder))`, '(cell-error-name c)'),
    ],
    [caught(`(ecase (opaque 1) (${name} 1))`, '(second (type-error-expected-type c))')],
    [
      caught(
        `(let ((x (opaque nil))) (check-type x (satisfies ${name})))`,
        '(second (type-error-expected-type c))',
      ),
    ],
    [home, `(first (package-shadowing-symbols :home-${tag}))`],
    [`(defun ${name}-keyed (&rest x) x)`, `(aref (first (${name}-keyed #(${name}))) 0)`],
    [`(aref #2a((${name})) 0 0)`],
    [`(defstruct ${name}-box x)`, `(${name}-box-x #S(${name}-box :x ${name}))`],
    [
      `(defmethod ${name}-generic ${name} () 1)`,
      `(first (method-qualifiers (first (compute-applicable-methods #'${name}-generic nil))))`,
    ],
  ];
  const open = [
    [`(intern ${text})`],
    [`(find-symbol (reverse (reverse ${text})))`],
    [`(read-from-string ${text})`],
    [home, `(do-symbols (s :home-${tag}) (return s))`],
  ];
  return reach === 'closed' ? closed : [...closed, ...open, ...open];
}

/** Forms that give the name of a standard function, each with arguments for that. */
const STANDARD_SOURCES = [
  ['(hash-table-test (make-hash-table))', '1 1'],
  ["(hash-table-test (make-hash-table :test #'equalp))", '"a" "A"'],
  ['(type-of (opaque (list 1)))', '1 2'],
  ['(type-of (opaque nil))', '1'],
  ['(class-name (class-of (opaque #p"a")))', '"b"'],
  ['(array-element-type (opaque (make-string 1)))', '"b"'],
  ['(array-element-type (opaque #*1))', '#*01 1'],
  ['(handler-case (/ 1 (opaque 0)) (error (c) (arithmetic-error-operation c)))', '6 3'],
  ['(handler-case (car (opaque 1)) (error (c) (type-error-expected-type c)))', '6 3'],
  ['(handler-case (char-code (opaque 1)) (error (c) (type-error-expected-type c)))', '"c"'],
];

/** Forms that establish a standard restart, each with arguments for the function of its name. */
const RESTART_SOURCES = [
  ['(warn "w")', 'c'],
  ['(cerror "c" "e")', 'c'],
  ['(let ((x (opaque :key))) (check-type x integer) x)', '1 c'],
  ['(let ((x (opaque 1))) (assert (> (incf x) 2)) x)', 'c'],
];

export function handedNames(probe: Probe): void {
  const { random } = probe;
  probe.isRenamable = false;
  if (random.chance(20)) {
    const [source, args] = random.pick(STANDARD_SOURCES);
    probe.show(`(funcall ${source} ${args})`);
  } else if (random.chance(15)) {
    const [source, args] = random.pick(RESTART_SOURCES);
    const handler = `(lambda (c) (funcall (restart-name (first (compute-restarts c))) ${args}))`;
    probe.show(`(handler-bind ((condition ${handler})) ${source})`);
  } else {
    const name = `named-${probe.tag}`;
    const forms = random.pick(sourcesOf(probe, name));
    probe.add(`(defun ${name} (x) (and x (list x (integerp x))))`);
    for (const form of forms.slice(0, -1)) probe.add(form);
    if (random.chance(50)) probe.show(`(${name} 1)`);
    const symbol = forms.at(-1);
    probe.show(
      random.pick([
        `(funcall ${symbol} "text")`,
        `(mapcar ${symbol} '(1.5))`,
        `(not (fboundp ${symbol}))`,
        `(typep 1.5 (list 'satisfies ${symbol}))`,
        `(progn (setf (symbol-function ${symbol}) #'list) (${name} 2))`,
      ]),
    );
  }
}
