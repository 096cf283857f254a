import { oneOf, shuffled, someOf, times } from '../choices.ts';
import type { Probe } from '../probe.ts';
import { symbolText } from '../syntax.ts';
import { routed } from './delivery.ts';
import { newVariable } from './places.ts';

interface Hierarchy {
  /** A class comes after those that it may inherit from. */
  readonly names: readonly string[];
  readonly slots: readonly { name: string; accessor: string; hasInitform: boolean }[];
}

function classDefinition({ random }: Probe, { names, slots }: Hierarchy, index: number): string {
  // Newer classes first, so that there is always a precedence list.
  const parents = someOf(random, names.slice(0, index)).reverse();
  const own = someOf(random, slots, 60).map(({ name, accessor, hasInitform }) => {
    const options = hasInitform ? [`:initform ${random.below(100)}`] : [];
    const sharing = someOf(random, [':allocation :class'], 12);
    return `(${[name, `:initarg :${name} :accessor ${accessor}`, ...options, ...sharing].join(' ')})`;
  });
  return `(defclass ${names[index]} (${parents.join(' ')}) (${own.join(' ')}))`;
}

/** Defines a combination in the long form, whose effective method is any code. */
function longCombination(probe: Probe, special: string): string {
  const name = probe.name('combination');
  const calls = ",@(mapcar (lambda (m) (list 'call-method m)) g)";
  const helper = probe.name('helper');
  const body = probe.random.pick([
    `(list ${calls})`,
    `(let ((${special} (1+ ${special}))) (vector ${calls}))`,
    `(${helper} (multiple-value-list (progn ${calls})))`,
    `(block b (unwind-protect (return-from b (list ${calls})) ${probe.say(':cleanup')}))`,
    `(handler-case (list ${calls}) (error () :failed))`,
    `(loop repeat 2 collect (call-method ,(first g) ,(rest g)))`,
    `(call-method ,(first g) ((make-method (list ${special}))))`,
  ]);
  const order = probe.random.pick(['', ' :order :most-specific-last']);
  probe.add(`(defun ${helper} (x) (cons :helped x))`);
  probe.add(`(define-method-combination ${name} () ((g ()${order})) \`${body})`);
  return name;
}

/** Gives the name of a generic function of two arguments, and a maker of methods for it. */
function genericFunction(probe: Probe, { names }: Hierarchy): [string, () => string] {
  const { random } = probe;
  const [name, special] = [probe.name('generic'), newVariable(probe, '0')];
  const style = random.pick(['standard', 'standard', 'standard', 'list', 'progn', 'long']);
  const combination = style === 'long' ? longCombination(probe, special) : style;
  const primary = style === 'list' || style === 'progn' ? style : '';
  const others =
    style === 'standard' ? [':before', ':after', ':around'] : primary ? [':around'] : [];
  probe.add(`(defgeneric ${name} (o x) (:method-combination ${combination})
    (:method ${primary} (o x) (list ${special})))`);
  let count = 0;
  const method = (): string => {
    const qualifier = random.chance(55) ? primary : (random.pick(others) ?? '');
    const second = random.pick(['t', 't', 'integer', '(eql 1)', 'symbol']);
    const mayGoOn = qualifier === ':around' || (style === 'standard' && qualifier === '');
    const body = mayGoOn
      ? `(let ((${special} ${++count})) (list ${count} ${random.pick(['(call-next-method)', '(call-next-method o x)', '(next-method-p)'])}))`
      : probe.say(`(list ${++count} ${special})`);
    return `(defmethod ${name} ${qualifier} ((o ${random.pick(names)}) (x ${second})) ${body})`;
  };
  return [name, method];
}

/** Classes and methods, which are defined, used, changed and used again. */
export function classes(probe: Probe): void {
  const { random } = probe;
  const names = times(1 + random.below(4), () => probe.name('class'));
  // A slot never gains an initform, which SBCL would use although the slot is not new.
  const slots = probe.names.slotNames(3).map((name) => ({
    name: symbolText(name),
    accessor: probe.name('accessor'),
    hasInitform: random.chance(80),
  }));
  const hierarchy = { names, slots };
  const definitions = names.map((_, index) => classDefinition(probe, hierarchy, index));
  for (const form of random.chance(25) ? shuffled(random, definitions) : definitions) {
    probe.add(probe.nested(form));
  }
  const [generic, method] = genericFunction(probe, hierarchy);
  const made = () => {
    const initargs = someOf(random, slots, 25).flatMap(({ name }) => [`:${name}`, '7']);
    return routed(probe, 'make-instance', [
      `'${random.pick(names)}`,
      ...initargs,
      ':allow-other-keys t',
    ]);
  };
  const kept = newVariable(probe, made());
  const instance = () => (random.chance(50) ? kept : made());
  const slotStates = slots.map(
    ({ name }) =>
      `(and (slot-exists-p o '${name}) (slot-boundp o '${name}) (slot-value o '${name}))`,
  );
  const addMethod = () => probe.add(probe.nested(method()));
  const call = () =>
    probe.show(routed(probe, generic, [instance(), random.pick(['1', '2', ':key'])]));
  const contents = (form: string) =>
    probe.show(`(let ((o ${form})) (list ${slotStates.join(' ')}))`);
  const actions = [
    ...[addMethod, addMethod, addMethod, call, call, call],
    () => contents(instance()),
    () => contents(`(change-class ${kept} '${random.pick(names)})`),
    () => contents(`(reinitialize-instance ${kept} :${slots[0].name} 9 :allow-other-keys t)`),
    () => probe.show(`(incf (${random.pick(slots).accessor} ${instance()}))`),
    () => probe.show(`(list ${names.map((name) => `(typep ${kept} '${name})`).join(' ')})`),
    () => probe.add(classDefinition(probe, hierarchy, random.below(names.length))),
    () => {
      const head = random.pick([
        `initialize-instance :after ((o ${random.pick(names)}) &key)`,
        `shared-initialize :before ((o ${random.pick(names)}) s &key)`,
        `slot-unbound (c (o ${random.pick(names)}) s)`,
      ]);
      probe.add(`(defmethod ${head} ${probe.say(random.below(100))})`);
    },
  ];
  probe.hasOpenErrors = true;
  times(4 + random.below(12), () => oneOf(random, actions));
  call();
}
