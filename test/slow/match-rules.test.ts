import fc from 'fast-check';
import { expect } from 'vitest';
import { test } from '../support/commands.ts';

// Random generic functions are compared with the dispatch rules read by brute force. The values
// below include one for every combination of the tests that patterns can make, so one predicate
// implies another exactly when it holds in a subset of these worlds.

const ATOMS = [0, 1, 2, 'word', '"text"'];
const VALUES = [
  ...ATOMS.map((atom) => ({ atom })),
  ...['box', 'crate', 'cons'].flatMap((holder) =>
    ATOMS.map((atom) => ({ holder, part: { atom } })),
  ),
];
const WORLDS = [0, 1, 2, 3].flatMap((flags) =>
  VALUES.flatMap((first) => VALUES.map((second) => ({ flags, first, second }))),
);

const PRELUDE = `
(defstruct box value)
(defstruct (crate (:include box)))
(defvar *flags*)
(defun flag (bit object) (declare (ignore object)) (logbitp bit *flags*))
(defvar *values*
  (let ((atoms '(${ATOMS.join(' ')})))
    (append atoms
            (mapcar (lambda (x) (make-box :value x)) atoms)
            (mapcar (lambda (x) (make-crate :value x)) atoms)
            (mapcar #'list atoms))))
(defun try (function)
  (handler-case (funcall function)
    (match:no-method () "-")
    (match:no-match () "-")
    (match:ambiguous-methods () "?")))
(defun survey (function)
  (dotimes (*flags* 4)
    (dolist (first *values*)
      (dolist (second *values*)
        (format t "~a " (try (lambda () (funcall function first second)))))))
  (terpri))
`;

/** Predicates are `{ text, holds }`. This adds combinations of them. */
function combined(leaf) {
  const join = (operator, method) => (parts) => ({
    text: `(${operator} ${parts.map(({ text }) => text).join(' ')})`,
    holds: (subject) => parts[method](({ holds }) => holds(subject)),
  });
  const negate = ({ text, holds }) => ({ text: `(not ${text})`, holds: (each) => !holds(each) });
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: leaf, weight: 4 },
      fc.tuple(tie('any'), tie('any')).map(join('and', 'every')),
      fc.tuple(tie('any'), tie('any')).map(join('or', 'some')),
      tie('any').map(negate),
    ),
  })).any;
}

const ANYTHING = { text: '_', holds: () => true };
const atomPattern = fc.constantFrom(
  ANYTHING,
  { text: '0', holds: ({ atom }) => atom === 0 },
  { text: '1', holds: ({ atom }) => atom === 1 },
  { text: '(integer)', holds: ({ atom }) => typeof atom === 'number' },
  { text: '(symbol)', holds: ({ atom }) => atom === 'word' },
);
const HOLDERS = [
  { open: '(box :value', close: ')', kinds: ['box', 'crate'] },
  { open: '(crate :value', close: ')', kinds: ['crate'] },
  { open: '(cons', close: ' _)', kinds: ['cons'] },
];
const holderPattern = fc
  .tuple(fc.constantFrom(...HOLDERS), combined(atomPattern))
  .map(([{ open, close, kinds }, inner]) => ({
    text: `${open} ${inner.text}${close}`,
    holds: ({ holder, part }) => kinds.includes(holder) && inner.holds(part),
  }));
const pattern = fc.oneof(fc.constant(ANYTHING), combined(fc.oneof(atomPattern, holderPattern)));
const guard = fc.oneof(
  fc.constant({ text: 't', holds: () => true }),
  combined(
    fc.constantFrom(
      { text: '(flag 0 FIRST)', holds: ({ flags }) => (flags & 1) > 0 },
      { text: '(flag 1 FIRST)', holds: ({ flags }) => (flags & 2) > 0 },
      { text: "(typep FIRST 'box)", holds: ({ first }) => HOLDERS[0].kinds.includes(first.holder) },
    ),
  ),
);

const method = fc
  .tuple(pattern, pattern, guard, fc.boolean())
  .map(([one, two, when, callsNext]) => {
    const extent = WORLDS.map(
      (world) => one.holds(world.first) && two.holds(world.second) && when.holds(world),
    );
    return { one, two, when, callsNext, extent };
  });

// A method would replace an earlier one with the same predicate.
const generic = fc.uniqueArray(method, {
  minLength: 2,
  maxLength: 7,
  selector: ({ extent }) => extent.join(),
});

function source(methods, number) {
  const definitions = [];
  const clauses = [];
  methods.forEach(({ one, two, when, callsNext }, index) => {
    const guardText = `:when ${when.text.replaceAll('FIRST', `x${index}`)}`;
    const body = callsNext
      ? `(format nil "${index}~a" (try (lambda () (call-next-method))))`
      : index;
    const parameters = `((x${index} ${one.text}) (y ${two.text}))`;
    definitions.push(`(match:defmethod g${number} ${parameters} ${guardText} ${body})`);
    clauses.push(`((list (and x${index} ${one.text}) ${two.text}) ${guardText} ${index})`);
  });
  return `${definitions.join('\n')}
    (survey #'g${number})
    (survey (lambda (a b) (match:match (list a b) ${clauses.join('\n')})))`;
}

function expectedLines(methods) {
  const implies = methods.map((one) =>
    methods.map((other) => one.extent.every((holds, world) => !holds || other.extent[world])),
  );
  function run(applicable) {
    if (applicable.length === 0) return '-';
    const best = applicable.find((one) => applicable.every((other) => implies[one][other]));
    if (best === undefined) return '?';
    return `${best}${methods[best].callsNext ? run(applicable.filter((one) => one !== best)) : ''}`;
  }
  const applicable = WORLDS.map((_, world) =>
    [...methods.keys()].filter((index) => methods[index].extent[world]),
  );
  return { dispatch: applicable.map(run), match: applicable.map(([first = '-']) => `${first}`) };
}

test.for([1, 2])('dispatch follows the rules with seed %i', async (seed, { project }) => {
  const generics = fc.sample(generic, { seed, numRuns: 30 });
  project.write({ 'random.lisp': PRELUDE + generics.map(source).join('\n') });
  const { stdout, stderr, status } = await project.conscribe('run', 'random.lisp');
  expect(status, stderr).toBe(0);
  const lines = stdout.split('\n').map((line) => line.trim().split(' '));
  generics.forEach((methods, number) => {
    const { dispatch, match } = expectedLines(methods);
    const text = source(methods, number);
    expect(lines[2 * number], text).toEqual(dispatch);
    expect(lines[2 * number + 1], text).toEqual(match);
    expect(stderr.includes(`of G${number} are ambiguous`), text).toBe(dispatch.includes('?'));
  });
});
