import { callOf, declarations, expression, namesOf, newPlace } from './forms.ts';
import { Random } from './random.ts';
import type { Callable, Place, Scope } from './scope.ts';
import { SORTS } from './sorts.ts';
import { VARIANT_PRELUDES, type Variant } from './variants.ts';

const PRELUDE = `
(defvar *special* 0)
(defvar *scale* 1d0)
(defparameter *octet* 3)
(defvar *notes* nil)
(defstruct (pair (:constructor pair (x y))) (x 0d0 :type double-float) (y 0d0 :type double-float))
(define-condition early (condition) ((value :initarg :value :reader early-value)))
(defstruct cell (weight 0d0 :type double-float) (count 0) (mass 1.5))
(defvar *floats* (vector 1d0 2d0))
(defvar *grid* (make-array '(2 2) :initial-element 1))
(defvar *cell*)
(declaim (type (simple-array (unsigned-byte 32) (2)) *words*) (notinline opaque) (inline flush))
(defvar *words* (make-array 2 :element-type '(unsigned-byte 32) :initial-element 0))
(defun opaque (x) x)
(defun both (a b) (values a b))
(defun twice (f) (funcall f) (funcall f))
(defun note (x) (push x *notes*) x)
;; Implementations may differ on the sign of a zero and on numbers too small to be normal.
(defun flush (x) (if (< (abs x) 1e-5) (- x x) x))
;; Ratios stay small because SBCL 2.2.9 misrounds some large ones to floats.
(defun tame (x)
  (cond ((floatp x) (if (< (abs x) 1e6) (flush x) (/ x x)))
        (t (rem x (if (integerp x) 1000000007 1009)))))
(defun shown (x) (cond ((consp x) (mapcar #'shown x)) ((and (floatp x) (zerop x)) (abs x)) (t x)))
(defun try (seed thunk)
  (let ((*special* 1) (*scale* 2d0) (*octet* 5) (*notes* nil) (*cell* (make-cell)) (*print-pretty* nil))
    (fill *words* 7)
    (fill *floats* 0.5d0)
    (setf (aref *grid* 1 0) 3)
    (format t "~d ~s~%" seed
            (shown (list (handler-case (multiple-value-list (funcall thunk)) (error (c) (type-of c)))
                         *special* *scale* *octet* *notes*
                         (cell-weight *cell*) (cell-count *cell*) (cell-mass *cell*)
                         *words* (shown (svref *floats* 1)) (aref *grid* 1 0))))))
`;

const GLOBAL_PLACES: readonly Place[] = [
  { form: '(cell-weight *cell*)', sort: 'double' },
  { form: '(cell-count *cell*)', sort: 'integer' },
  {
    form: '(aref *words* 1)',
    sort: 'integer',
    declared: { specifier: '(unsigned-byte 32)', confine: (form) => `(logand ${form} 4294967295)` },
  },
  { form: '*special*', sort: 'integer' },
  { form: '*scale*', sort: 'double' },
  { form: '(cell-mass *cell*)', sort: 'single' },
  { form: '(svref *floats* 1)', sort: 'double' },
  { form: '(aref *grid* 1 0)', sort: 'integer' },
  {
    form: '*octet*',
    sort: 'integer',
    declared: { specifier: '(unsigned-byte 8)', confine: (form) => `(logand ${form} 255)` },
  },
];

const CALLS_PER_PROGRAM = 3;

/** A function's name, and another function with its sort of result, but other values. */
function replacementFor({ name, parameters, result }: Callable, scope: Scope): string {
  const body = expression(result, scope);
  const values = scope.random.pick([body, `(values ${body} :more)`]);
  const lambdaList = `(${namesOf(parameters)} &rest more)`;
  return `"${name.toUpperCase()}" (lambda ${lambdaList} ${declarations(parameters)} (note more) ${values})`;
}

/** Two functions, and calls that each print one line beginning with the seed. */
function programFor(seed: number, variant: Variant): string {
  const random = new Random(seed);
  let count = 0;
  const fresh = (base: string) => `${base}${count++}`;
  let scope: Scope = { random, depth: 0, places: GLOBAL_PLACES, functions: [], exits: [], fresh };
  const forms: string[] = [];
  let replacement = '';
  for (const [index, depth] of (seed % 5 === 0 ? [4, 6] : [2, 4]).entries()) {
    const parameters = [newPlace(scope), newPlace(scope), newPlace(scope, 'integer')];
    const callable: Callable = {
      name: `program-${seed}-${index}`,
      parameters,
      result: random.pick(SORTS),
    };
    const inner = { ...scope, depth, places: [...GLOBAL_PLACES, ...parameters] };
    const body = expression(callable.result, inner);
    const policy = random.pick([
      '',
      '',
      '(declare (optimize (speed 3)))',
      '(declare (optimize (safety 3)))',
    ]);
    forms.push(
      `(defun ${callable.name} (${namesOf(parameters)}) ${declarations(parameters)} ${policy}\n  ${body})`,
    );
    if (variant === 'redefining' && index === 0) {
      replacement = replacementFor(callable, inner);
    }
    scope = { ...scope, functions: [callable] };
  }
  for (let call = 0; call < CALLS_PER_PROGRAM; call++) {
    let thunk = `(lambda () ${callOf(scope.functions[0], { ...scope, places: [] })})`;
    if (variant === 'tail-calls') thunk = `(lambda () (relay ${random.below(40)} ${thunk}))`;
    // The calls before and after this one have the original.
    if (variant === 'redefining' && call === 1) {
      thunk = `(lambda () (with-replacement ${replacement} ${thunk}))`;
    }
    forms.push(`(try ${seed} ${thunk})`);
  }
  return `${forms.join('\n')}\n`;
}

export function fileFor(firstSeed: number, count: number, variant: Variant): string {
  const programs = Array.from({ length: count }, (_, index) =>
    programFor(firstSeed + index, variant),
  );
  return PRELUDE + VARIANT_PRELUDES[variant] + programs.join('');
}
