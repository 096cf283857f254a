import { oneOf } from '../choices.ts';
import type { Probe } from '../probe.ts';

/** Defines a special variable, in one of the ways that there are. */
export function newVariable(probe: Probe, value: string): string {
  const name = probe.name('*var*');
  const forms = probe.random.pick([
    [`(defvar ${name} ${value})`],
    [`(defparameter ${name} ${value})`],
    [`(defvar ${name} ${value})`],
    [`(defparameter ${name} ${value})`],
    [`(unless (boundp '${name}) (defvar ${name} ${value}))`],
    [`(defvar ${name})`, `(setq ${name} ${value})`],
    [`(declaim (special ${name}))`, `(set '${name} ${value})`],
    [`(proclaim '(special ${name}))`, `(setf (symbol-value '${name}) ${value})`],
  ]);
  for (const form of forms) probe.add(probe.nested(form));
  return name;
}

/** Defines something that holds a value for good, and gives a `setf` place for that. */
export function newPlace(probe: Probe, value: string): string {
  const holding = (form: string): string => {
    const name = newVariable(probe, form);
    return probe.random.chance(20) ? newVariable(probe, name) : name;
  };
  const assigned = (place: string): string => {
    probe.add(probe.nested(`(setf ${place} ${value})`));
    return place;
  };
  return oneOf(probe.random, [
    () => `(second ${holding(`(list 0 ${value})`)})`,
    () => `(getf ${holding(`(list :key ${value})`)} :key)`,
    () => `(svref ${holding(`(vector ${value} 0)`)} 0)`,
    () => `(aref ${holding(`(make-array '(2 2) :initial-element ${value})`)} 1 0)`,
    () => assigned(`(gethash :key ${holding('(make-hash-table)')})`),
    () => assigned(`(get '${probe.name('holder')} :key)`),
    () => {
      const [name, make, slot] = ['box', 'make-box', 'content'].map((hint) => probe.name(hint));
      const options = `(:constructor ${make} (${slot})) (:conc-name nil) (:copier nil) (:predicate nil)`;
      probe.add(`(defstruct (${name} ${options}) ${slot})`);
      return `(${slot} ${holding(`(${make} ${value})`)})`;
    },
    () => {
      const [name, accessor] = [probe.name('holder'), probe.name('held')];
      const allocation = probe.random.pick([':instance', ':class']);
      const slot = `(s :initarg :s :accessor ${accessor} :allocation ${allocation})`;
      probe.add(probe.nested(`(defclass ${name} () (${slot}))`));
      return `(${accessor} ${holding(`(make-instance '${name} :s ${value})`)})`;
    },
    () => {
      const name = probe.name('closed');
      probe.add(`(let ((n ${value})) (defun ${name} () n) (defun (setf ${name}) (x) (setq n x)))`);
      return `(${name})`;
    },
    () => {
      const [name, setter] = [probe.name('accessor'), probe.name('setter')];
      const cell = holding(`(list ${value})`);
      probe.add(`(defun ${name} () (car ${cell}))`, `(defun ${setter} (x) (setf (car ${cell}) x))`);
      probe.add(probe.nested(`(defsetf ${name} ${setter})`));
      return `(${name})`;
    },
    () => `(car (funcall ${holding(`(let ((n (list ${value}))) (lambda () n))`)}))`,
    () => {
      const name = probe.name('alias');
      probe.add(probe.nested(`(define-symbol-macro ${name} (car ${holding(`(list ${value})`)}))`));
      return name;
    },
  ]);
}
