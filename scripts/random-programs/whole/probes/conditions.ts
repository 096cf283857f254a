import { oneOf, someOf, times } from '../choices.ts';
import type { Probe } from '../probe.ts';
import { symbolText } from '../syntax.ts';
import { newVariable } from './places.ts';

/** Conditions, signalled under nested handlers, restarts, bindings and cleanups, across functions. */
export function conditions(probe: Probe): void {
  const { random } = probe;
  const [reader, restart, tag] = ['reader', 'restart', 'tag'].map((hint) => probe.name(hint));
  const slot = symbolText(probe.names.slotNames(1)[0]);
  const special = newVariable(probe, '0');
  const own: string[] = [];
  for (let count = 1 + random.below(3); count > 0; count--) {
    const name = probe.name('condition');
    const parent = random.pick([...own, 'error', 'error', 'condition']);
    const report = random.pick([`"report ${count}"`, `(lambda (c s) (prin1 (${reader} c) s))`]);
    const options = own.includes(parent) && random.chance(50) ? '' : `(:report ${report})`;
    const slots = `((${slot} :initarg :value :initform ${count} :reader ${reader}))`;
    probe.add(probe.nested(`(define-condition ${name} (${parent}) ${slots} ${options})`));
    own.push(name);
  }
  const mark = () => probe.say(`(list ${random.below(100)} ${special})`);
  const datum = () => `'${random.pick(own)} ${someOf(random, [':value 50'])}`;
  const leaf = () =>
    random.pick([
      mark(),
      `(signal ${datum()})`,
      `(error ${datum()})`,
      `(cerror "Go on." ${datum()})`,
      `(throw '${tag} ${mark()})`,
      `(let ((x (opaque :key))) (check-type x integer) x)`,
      `(let ((x (opaque :key))) (ctypecase x (integer x)))`,
      `(/ 1 (opaque 0))`,
      '(values 1 2)',
    ]);
  const response = () =>
    random.pick([
      mark(),
      `(throw '${tag} ${mark()})`,
      `(invoke-restart '${restart} ${mark()})`,
      "(when (find-restart 'store-value c) (store-value 3 c))",
      `(when (typep c '(or ${own.join(' ')})) ${probe.say('(princ-to-string c)')})`,
    ]);
  const handled = () => random.pick([...own, 'error', 'type-error', 'arithmetic-error']);
  const form = (depth: number): string => {
    if (depth === 0) return leaf();
    const inner = () => form(depth - 1);
    return oneOf(random, [
      () => `(handler-case ${inner()} (${handled()} () ${mark()}))`,
      () =>
        `(handler-case ${inner()} (${random.pick(own)} (c) (${reader} c)) (:no-error (&rest x) x))`,
      () => `(handler-bind ((${handled()} (lambda (c) ${response()}))) ${inner()})`,
      () => `(handler-bind ((${handled()} (lambda (c) ${response()}))) ${inner()})`,
      () => `(restart-case ${inner()} (${restart} (x) (list x ${mark()})))`,
      () => `(unwind-protect ${inner()} ${mark()})`,
      () => `(let ((${special} ${depth})) ${inner()})`,
      () => `(list (catch '${tag} ${inner()}) ${mark()})`,
      () => `(list ${inner()} ${form(depth >> 1)})`,
      () => {
        const name = probe.name('inner');
        probe.add(`(defun ${name} () ${inner()})`);
        return `(${name})`;
      },
    ]);
  };
  // Whatever leaves has somewhere to go.
  times(1 + random.below(3), () => {
    const guarded = `(restart-case ${form(2 + random.below(3))} (${restart} (x) x))`;
    probe.show(
      `(handler-case (catch '${tag} ${guarded}) (${own.length > 1 ? `(or ${own.join(' ')})` : own[0]} (c) (${reader} c)))`,
    );
  });
}
