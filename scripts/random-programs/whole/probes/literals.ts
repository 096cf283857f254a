// Objects that are part of the code, and have to be made again when it runs.

import { oneOf, times } from '../choices.ts';
import type { Probe } from '../probe.ts';
import { newVariable } from './places.ts';

// SBCL makes equal pathnames the same object, so each gets a NAME of its own.
const ATOMS =
  `-0.0; 1.5d300; least-positive-normalized-double-float; (expt 7 40); -2/3; #c(1 -2.5d0);
  #\\Newline; "a\\"b\\\\c\`\${}"; (string (code-char 8232)); "</script>𠮷"; :key; nil; (make-symbol "G");
  #p"/a/NAME.c"; (make-pathname :name :wild :type "NAME"); #*101; (find-package :keyword); (make-array '(2 0)); #'car;
  (make-array 2 :element-type '(signed-byte 16) :initial-element -3); (make-array nil :initial-element 1);
  (make-array '(1 2) :element-type 'single-float :initial-element 0.1); (coerce "ab" 'base-string);
  (make-array 2 :element-type '(unsigned-byte 64) :initial-element (expt 2 63))`.split(/;\s+/);

/** A form that makes an object, parts of which may be shared or circular. */
function maker(probe: Probe, depth: number): string {
  const { random } = probe;
  if (depth === 0 || random.chance(25))
    return random.pick(ATOMS).replace('NAME', `${random.below(10_000)}`);
  const inner = () => maker(probe, depth - 1);
  return oneOf(random, [
    () => `(list ${times(1 + random.below(3), inner).join(' ')})`,
    () => `(cons ${inner()} ${inner()})`,
    () => `(vector ${inner()} ${inner()})`,
    () => `(make-array '(1 2) :initial-contents (list (list ${inner()} ${inner()})))`,
    () => `(let ((x (list ${inner()}))) (list x (vector x) x))`,
    () => `(let ((x (list ${inner()} 0))) (setf (${random.pick(['cddr', 'cadr'])} x) x))`,
    () => `(let ((x (vector ${inner()} 0))) (setf (svref x 1) (list x)) x)`,
    () => {
      const [name, make] = [probe.name('record'), probe.name('make')];
      const options = `(:constructor ${make} (a b)) (:conc-name r${probe.tag}-${probe.ownNames.length}-)`;
      probe.isRenamable = false;
      probe.add(`(defstruct (${name} ${options} (:copier nil) (:predicate nil)) a b)`);
      if (random.chance(70)) {
        probe.add(`(defmethod make-load-form ((o ${name}) &optional e)
          (make-load-form-saving-slots o :environment e))`);
      }
      return `(${make} ${inner()} ${inner()})`;
    },
  ]);
}

/** Objects that can be changed: how to make one, to change it, and to read it. */
const CHANGEABLE = [
  ['(make-hash-table)', '(incf (gethash 1 o 0))', '(gethash 1 o)'],
  ['(make-array 1 :adjustable t :fill-pointer 0)', '(vector-push-extend 1 o)', '(length o)'],
  ['(let ((n 0)) (lambda () (incf n)))', '(funcall o)', '(funcall o)'],
];

/** A macro puts in its expansion the function that has a name, or the object that is in a variable. */
function sharedLiteral(probe: Probe): void {
  const [make, change, read] = probe.random.pick(CHANGEABLE);
  const [macro, user, helper] = ['macro', 'user', 'helper'].map((hint) => probe.name(hint));
  const variable = newVariable(probe, make);
  probe.add(`(defun ${helper} (o) ${change})`);
  probe.add(`(defmacro ${macro} () (list 'funcall #'${helper} ${variable}))`);
  probe.add(`(defun ${user} () (${macro}))`);
  probe.show(`(list (${user}) (${helper} ${variable}) (${macro}) (let ((o ${variable})) ${read}))`);
}

export function literals(probe: Probe): void {
  const { random } = probe;
  if (random.chance(15)) {
    sharedLiteral(probe);
    return;
  }
  const [object, name] = [maker(probe, 3), probe.name('holder')];
  const literal = oneOf(random, [
    () => `(macrolet ((m () (list 'quote ${object}))) (m))`,
    () => `(load-time-value ${object})`,
    () => {
      probe.isRenamable = false;
      return `'#.${object}`;
    },
  ]);
  const isTable = random.chance(15);
  const table = `(let ((h (make-hash-table :test 'equal))) (setf (gethash "k" h) ${object}) h)`;
  const form = isTable ? `(gethash "k" (opaque (macrolet ((m () ${table})) (m))))` : literal;
  probe.add(`(defun ${name} () ${form})`);
  const text = `(write-to-string (${name}) :circle t)`;
  probe.show(`(list ${text} (eql (${name}) (${name})))`);
}
