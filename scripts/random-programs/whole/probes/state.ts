// Top-level forms that define, change and read state, in any order, and macros that read it too.

import { oneOf } from '../choices.ts';
import type { Probe } from '../probe.ts';
import { newPlace, newVariable } from './places.ts';
import { type Scope, World } from './world.ts';

type Definer = (world: World, probe: Probe) => void;

function offerPlace(world: World, place: string): void {
  const { random } = world.probe;
  const store = (value: string) =>
    random.pick([`(setf ${place} ${value})`, `(incf ${place} (mod ${value} 7))`]);
  world.terms.push({ write: () => place });
  if (random.chance(50)) world.terms.push({ write: (value) => store(value()), hasEffects: true });
  world.changes.push(() => store(world.topLevelValue()));
}

/** A question about whether a name is defined, which may be asked before it is. */
function offerQuestion(world: World, question: string): void {
  if (world.probe.random.chance(25)) world.terms.push({ write: () => `(if ${question} 1 2)` });
}

const variable: Definer = (world, probe) => {
  const name = newVariable(probe, world.topLevelValue());
  offerQuestion(world, `(boundp '${name})`);
  world.terms.push({ write: (value) => `(let ((${name} ${value()})) ${value()})` });
  offerPlace(world, name);
  if (probe.random.chance(30)) {
    // Both compilers expand a macro in a function's body once.
    const counting = `(macrolet ((m () (incf ${name}))) (m))`;
    world.changes.push(() => `(defun ${probe.name('counted')} () ${counting})`);
  }
  world.changes.push(
    () => `(${probe.random.pick(['defvar', 'defparameter'])} ${name} ${world.topLevelValue()})`,
  );
};

const place: Definer = (world, probe) => offerPlace(world, newPlace(probe, world.topLevelValue()));

function offerCalls(world: World, name: string, { hasEffects }: Scope): void {
  const { random } = world.probe;
  const call = (x: string) =>
    random.chance(65)
      ? `(${name} ${x})`
      : random.pick([`(funcall #'${name} ${x})`, `(car (mapcar '${name} (list ${x})))`]);
  offerQuestion(world, `(fboundp '${name})`);
  world.terms.push({ write: (value) => call(value()), hasEffects });
  if (hasEffects) world.changes.push(() => call(world.topLevelValue()));
}

function bodyScope(world: World): Scope {
  return world.scope({ locals: ['x'], hasEffects: world.probe.random.chance(35) });
}

const globalFunction: Definer = (world, probe) => {
  const [name, scope] = [probe.name('function'), bodyScope(world)];
  const definition = () =>
    probe.random.chance(85)
      ? `(defun ${name} (x) ${world.expression(scope)})`
      : `(setf (fdefinition '${name}) (lambda (x) ${world.expression(scope)}))`;
  probe.add(probe.nested(definition()));
  offerCalls(world, name, scope);
  if (probe.random.chance(40)) world.changes.push(definition);
};

const inlineFunction: Definer = (world, probe) => {
  const [name, scope] = [probe.name('inline'), { ...bodyScope(world), hasEarlyParts: false }];
  probe.add(`(declaim (inline ${name}))`, `(defun ${name} (x) ${world.expression(scope)})`);
  offerCalls(world, name, scope);
};

/** A function that comes before the one that it calls, and so before what that one uses. */
const callerFirst: Definer = (world, probe) => {
  const [caller, callee, scope] = [probe.name('caller'), probe.name('callee'), bodyScope(world)];
  const takesFunction = probe.random.chance(50);
  const value = world.expression(scope);
  probe.add(`(defun ${caller} (x) (${callee} ${takesFunction ? `(lambda (x) ${value})` : value}))`);
  offerQuestion(world, `(fboundp '${callee})`);
  world.promises.push(() => {
    const later = { ...scope, horizon: world.terms.length };
    const body = takesFunction
      ? `(f) (funcall f ${world.expression({ ...later, locals: [] })})`
      : `(x) ${world.expression(later)}`;
    probe.add(`(defun ${callee} ${body})`);
    offerCalls(world, caller, scope);
  });
};

const genericFunction: Definer = (world, probe) => {
  const [name, scope] = [probe.name('generic'), bodyScope(world)];
  if (probe.random.chance(50)) probe.add(`(defgeneric ${name} (x))`);
  probe.add(probe.nested(`(defmethod ${name} (x) ${world.expression(scope)})`));
  offerCalls(world, name, scope);
  world.changes.push(() => {
    const head = probe.random.pick(['((x integer))', '((x real))', ':around (x)']);
    return `(defmethod ${name} ${head} (mod (+ (call-next-method) ${world.expression(scope)}) 1000))`;
  });
};

const macro: Definer = (world, probe) => {
  const [name, scope] = [probe.name('macro'), world.scope()];
  const definition = () => `(defmacro ${name} (x) (list '+ x ${world.expression(scope)}))`;
  probe.add(probe.nested(definition()));
  world.terms.push({ write: (value) => `(${name} ${value()})`, isEarly: true });
  if (probe.random.chance(30)) world.changes.push(definition);
};

const constantOrType: Definer = (world, probe) => {
  const name = probe.name('constant');
  const value = world.expression(world.scope());
  probe.add(probe.nested(`(defconstant ${name} ${value})`));
  world.terms.push({ write: () => name });
  if (probe.random.chance(50)) return;
  const type = probe.name('type');
  probe.add(probe.nested(`(deftype ${type} () (list 'integer 0 ${name}))`));
  world.terms.push({ write: (operand) => `(if (typep ${operand()} '${type}) 3 4)` });
};

const structureLiteral: Definer = (world, probe) => {
  const [name, slot, make] = ['record', 'field', 'make'].map((hint) => probe.name(hint));
  const options = `(:conc-name nil) (:constructor ${make}) (:copier nil) (:predicate nil)`;
  const initial = world.expression(world.scope({ hasEarlyParts: false }));
  probe.add(`(defstruct (${name} ${options}) (${slot} ${initial}))`);
  probe.isRenamable = false;
  world.terms.push(
    { write: () => `(${slot} (${make}))` },
    { write: () => `(${slot} (opaque #S(${name} :${slot} ${probe.random.below(50)})))` },
  );
};

/** An object whose behaviour comes from methods on standard generic functions. */
const object: Definer = (world, probe) => {
  const [name, reader] = [probe.name('class'), probe.name('reader')];
  const scope = world.scope({ depth: 1 });
  const value = () => world.expression(scope);
  const printer = () => `(dotimes (i (mod ${value()} 9)) (write-char #\\x s))`;
  const slots = `((n :initarg :n :accessor ${reader}))`;
  const isCondition = probe.random.chance(35);
  const printing = () => `(defmethod print-object ((o ${name}) s) ${printer()})`;
  if (isCondition) {
    const report = probe.random.pick(['"text"', `(lambda (o s) ${printer()})`]);
    probe.add(probe.nested(`(define-condition ${name} (error) ${slots} (:report ${report}))`));
  } else {
    probe.add(probe.nested(`(defclass ${name} () ${slots})`), printing());
    world.changes.push(printing, () => {
      const head = probe.random.pick([
        `initialize-instance :after ((o ${name}) &key)`,
        `shared-initialize :after ((o ${name}) s &key)`,
      ]);
      return `(defmethod ${head} (incf (${reader} o) ${value()}))`;
    });
  }
  const make = (n: string) => `(make-${isCondition ? 'condition' : 'instance'} '${name} :n ${n})`;
  offerQuestion(world, `(find-class '${name} nil)`);
  world.terms.push(
    { write: (n) => `(${reader} ${make(n())})` },
    { write: (n) => `(length (princ-to-string ${make(n())}))` },
  );
};

/** The effect happens as the definition loads, whether or not the function is ever called. */
const loadTimeEffect: Definer = (world, probe) => {
  const name = probe.name('loader');
  const scope = world.scope({ hasEffects: true, hasEarlyParts: false });
  probe.add(`(defun ${name} (x) (+ x (load-time-value ${world.expression(scope)})))`);
  if (probe.random.chance(50)) offerCalls(world, name, world.scope());
};

/** Effects on the outside, of which no macro needs the result, but in a few programs. */
const outside: Definer = (world, probe) => {
  const file = `"probe-${probe.tag}.data"`;
  const value = probe.random.pick([
    '(length (read-line))',
    `(with-open-file (s ${file} :direction :output :if-exists :append :if-does-not-exist :create)
       (write-line "line" s) (file-position s))`,
  ]);
  const name = newVariable(probe, value);
  probe.show(name);
  if (!probe.random.chance(5)) return;
  probe.mayBeRefused = true;
  world.terms.push({ write: () => name });
};

const DEFINERS: readonly Definer[] = [
  ...[variable, variable, place, place, globalFunction, globalFunction, macro, macro, macro],
  ...[inlineFunction, callerFirst, genericFunction, constantOrType, structureLiteral, object],
  ...[loadTimeEffect, outside],
];

export function state(probe: Probe): void {
  const { random } = probe;
  const world = new World(probe);
  const define = () => random.pick(DEFINERS)(world, probe);
  const change = () =>
    world.changes.length > 0 && probe.add(probe.nested(random.pick(world.changes)()));
  const show = () => probe.show(world.expression(world.scope({ hasEffects: random.chance(30) })));
  const keepPromise = () => world.promises.pop()?.();
  variable(world, probe);
  for (let count = 4 + random.below(14); count > 0; count--) {
    oneOf<unknown>(random, [define, define, define, change, change, show, keepPromise]);
  }
  while (world.promises.length > 0) keepPromise();
  const scope = world.scope({ depth: -1 });
  const terms = world.terms.filter((term) => !term.hasEffects);
  probe.show(`(list ${terms.map((term) => term.write(() => '5', scope)).join(' ')})`);
}
