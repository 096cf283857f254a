import { oneOf, times } from '../choices.ts';
import { type Probe, withItsType } from '../probe.ts';
import { routed } from './delivery.ts';
import { newVariable } from './places.ts';

const BODIES = ['1', '2.5d0', '(list x)', '"text"', '(values x 2)', '(values)', '(* 2 x)', 'nil'];

/** A function is replaced, by any route, after callers and other holders of it have been made. */
export function redefinition(probe: Probe): void {
  const { random } = probe;
  const [name, caller] = [probe.name('replaced'), probe.name('caller')];
  const definition = () => `(x${random.pick(['', '', ' &optional y'])}) ${random.pick(BODIES)}`;
  const call = routed(probe, name, ['x']);
  const use = random.pick([call, withItsType(call), `(multiple-value-list ${call})`]);
  const forms = [`(defun ${name} ${definition()})`, `(defun ${caller} (x) ${use})`];
  for (const form of random.chance(50) ? forms : forms.reverse()) probe.add(form);
  const held = random.chance(40) ? newVariable(probe, `#'${name}`) : undefined;
  const replacements = [
    () => `(defun ${name} ${definition()})`,
    () => `(setf (symbol-function '${name}) (lambda ${definition()}))`,
    () => `(setf (fdefinition (opaque '${name})) (lambda ${definition()}))`,
    () =>
      `(let ((f (symbol-function '${name}))) (defun ${name} (x) (list :wrapped (funcall f x))))`,
    () =>
      `(progn (fmakunbound '${name}) ${probe.shown(`(${caller} 1)`)} (defun ${name} ${definition()}))`,
    () => `(progn (fmakunbound '${name}) (defmethod ${name} ${definition()}))`,
  ];
  if (probe.reach === 'evaluator') {
    replacements.push(
      () => `(eval '(defun ${name} ${definition()}))`,
      () => `(compile '${name} '(lambda ${definition()}))`,
      () => {
        probe.isRenamable = false;
        return `(eval (read-from-string "(defun ${name} (x) (list :read x))"))`;
      },
    );
  }
  times(1 + random.below(3), () => {
    const replacement = oneOf(random, replacements);
    if (random.chance(30)) probe.show(`(list (${caller} 3) (progn ${replacement} (${caller} 4)))`);
    else probe.add(probe.nested(replacement));
    probe.show(held ? `(list (${caller} 5) (funcall ${held} 6))` : `(${caller} 5)`);
  });
}
