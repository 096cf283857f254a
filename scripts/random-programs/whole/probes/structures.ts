import { oneOf, someOf, times } from '../choices.ts';
import { type Probe, withItsType } from '../probe.ts';
import { symbolText } from '../syntax.ts';
import { routed } from './delivery.ts';

/** A type, with values of it. */
const SLOT_TYPES: readonly (readonly string[])[] = [
  ['t', '1', '2.5d0', ':key', '"text"', 'nil'],
  ['t', '1.5d0', '2.5d0'],
  ['double-float', '1d0', '-0.5d0'],
  ['single-float', '1.5', '0.1'],
  ['(unsigned-byte 8)', '0', '255'],
  ['character', '#\\a', '#\\b'],
  ['(or null integer)', 'nil', '18446744073709551616'],
];

interface Slot {
  readonly name: string;
  readonly kind: readonly string[];
}

interface Structure {
  readonly name: string;
  readonly make: string;
  readonly test: string;
  readonly copy: string;
  readonly prefix: string;
  readonly slots: readonly Slot[];
}

function valueFor({ random }: Probe, { kind }: Slot): string {
  return random.pick(kind.slice(1));
}

function define(probe: Probe, index: number, parent?: Structure): Structure {
  const { random } = probe;
  const [name, make, test, copy] = ['record', 'make', 'test', 'copy'].map((hint) =>
    probe.name(hint),
  );
  const inherited = parent?.slots ?? [];
  const taken = inherited.map((slot) => slot.name);
  const own = probe.names
    .slotNames(random.below(7), taken)
    .map((slotName) => ({ name: slotName, kind: random.pick(SLOT_TYPES) }));
  const prefix = `S${probe.tag}-${index}-`;
  const options = [
    `(:conc-name ${prefix}) (:constructor ${make}) (:predicate ${test}) (:copier ${copy})`,
    ...(parent ? [`(:include ${parent.name})`] : []),
    ...someOf(random, [`(:print-object (lambda (o s) (princ ${index} s)))`], 10),
  ];
  const slots = own.map(
    (slot) => `(${symbolText(slot.name)} ${valueFor(probe, slot)} :type ${slot.kind[0]})`,
  );
  const definition = `(defstruct (${name} ${options.join(' ')}) ${slots.join(' ')})`;
  // SBCL 2.2.9 miscompiles a constructor with float slots unless it is at the top level.
  const hasFloats = [...inherited, ...own].some(({ kind }) => kind[0].endsWith('float'));
  probe.add(hasFloats ? definition : probe.nested(definition));
  return { name, make, test, copy, prefix, slots: [...inherited, ...own] };
}

function instanceOf(probe: Probe, { name, make, slots }: Structure, isWritten = false): string {
  const { random } = probe;
  const args = someOf(random, slots).flatMap((slot) => [
    `:${symbolText(slot.name)}`,
    valueFor(probe, slot),
  ]);
  if (isWritten || random.chance(90)) return routed(probe, make, args);
  probe.isRenamable = false;
  return `#S(${name} ${args.join(' ')})`;
}

function slotUse(probe: Probe, structure: Structure): string {
  const slot = probe.random.pick(structure.slots);
  if (slot === undefined) return instanceOf(probe, structure);
  const [accessor, value] = [symbolText(structure.prefix + slot.name), valueFor(probe, slot)];
  const store = probe.random.pick([
    `(setf (${accessor} o) ${value})`,
    `(setf (${accessor} (opaque o)) ${value})`,
    `(setf (slot-value o '${symbolText(slot.name)}) ${value})`,
    `(with-accessors ((a ${accessor})) o (setq a ${value}))`,
    routed(probe, `(setf ${accessor})`, [value, 'o']),
  ]);
  const read = withItsType(routed(probe, accessor, ['o']));
  const copy = probe.random.pick([structure.copy, 'copy-structure']);
  return `(let* ((o ${instanceOf(probe, structure, true)}) (p (${copy} o))) ${store} (list ${read} o p (equalp o p)))`;
}

/** Structures that include each other, used in each way that treats them differently. */
export function structures(probe: Probe): void {
  const { random } = probe;
  const all: Structure[] = [];
  times(1 + random.below(3), (index) =>
    all.push(define(probe, index, random.chance(50) ? random.pick(all) : undefined)),
  );
  const instances = () => `(list 1 ${all.map((each) => instanceOf(probe, each)).join(' ')})`;
  const overAll = (form: string) => `(mapcar (lambda (o) ${form}) ${instances()})`;
  const uses = [
    () => slotUse(probe, random.pick(all)),
    () => slotUse(probe, random.pick(all)),
    () => overAll(`(list ${all.map(({ test }) => `(${test} o)`).join(' ')})`),
    () =>
      overAll(
        `(typecase o ${all
          .map(({ name }, i) => `(${name} ${i})`)
          .reverse()
          .join(' ')})`,
      ),
    () => overAll(`(typep o (opaque '${random.pick(all).name}))`),
    () => overAll('(list (functionp o) (arrayp o) (streamp o) (symbolp o) (numberp o) (listp o))'),
    () => overAll("(list (typep o 'standard-object) (typep o 'condition) (typep o 'sequence))"),
    () => `(mapcar #'${random.pick(['type-of', 'princ-to-string'])} (rest ${instances()}))`,
    () => `(let ((h (make-hash-table :test '${random.pick(['eq', 'equal', 'equalp'])})))
      ${overAll('(incf (gethash o h 0))')} ${overAll('(gethash o h)')} (hash-table-count h))`,
    () => {
      const name = probe.name('generic');
      probe.add(`(defmethod ${name} (o) nil)`);
      for (const [index, each] of someOf(random, all, 70).entries()) {
        probe.add(`(defmethod ${name} ((o ${each.name})) (cons ${index} (call-next-method)))`);
      }
      return overAll(`(${name} o)`);
    },
  ];
  times(1 + random.below(4), () => probe.show(oneOf(random, uses)));
}
