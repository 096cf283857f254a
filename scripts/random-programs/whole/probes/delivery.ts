// The ways in which arguments reach a call: what the compiler knows of them, and what else they do.

import { oneOf } from '../choices.ts';
import type { Probe } from '../probe.ts';
import { newPlace } from './places.ts';
import type { Value } from './values.ts';

const POLICIES = [
  '(speed 3) (safety 0)',
  '(safety 0)',
  '(safety 3)',
  '(debug 3)',
  'ext::tail-calls',
];
const EXIT = '(if (opaque t) (return-from b :left) 0)';

/** Gives some of the arguments effects, which must all happen, in order, before the call. */
function withEffects(probe: Probe, forms: string[], variables: ReadonlySet<string>): string[] {
  const { random } = probe;
  return forms.map((form, index) => {
    if (form.startsWith(':') || random.chance(40)) return form;
    const earlier = forms.slice(0, index).find((each) => variables.has(each));
    return earlier !== undefined && random.chance(50)
      ? `(prog1 ${form} (setq ${earlier} (opaque nil)))`
      : `(progn ${probe.say(index)} ${form})`;
  });
}

/** An argument leaves, so that it does not matter that one before it has the wrong type. */
function showLeavingCall(probe: Probe, args: readonly Value[], call: (forms: string[]) => string) {
  const { random } = probe;
  const leaving = 1 + random.below(args.length - 1);
  const forms = args
    .map(({ form }) => form)
    .with(random.below(leaving), 'x')
    .with(
      leaving,
      EXIT.replace('0', () => args[leaving].form),
    );
  const name = probe.name('leaving');
  probe.hasOpenErrors = true;
  probe.add(`(defun ${name} (x) (block b ${call(forms)}))`);
  probe.show(`(${name} (opaque ${random.pick([':wrong', '"wrong"', '-1.5'])}))`);
}

/** Shows a call's values, and if `showsArguments`, what has become of the arguments. */
export function showCall(
  probe: Probe,
  args: readonly Value[],
  call: (forms: string[]) => string,
  showsArguments: boolean,
): void {
  const { random } = probe;
  if (args.length > 1 && random.chance(12)) {
    showLeavingCall(probe, args, call);
    return;
  }
  const bound: { name: string; value: Value }[] = [];
  const assignable = new Set<string>();
  const [declarations, afterwards]: string[][] = [[], []];
  const bind = (value: Value): string => {
    const name = probe.name('arg');
    bound.push({ name, value });
    const isShown = showsArguments && value.after !== undefined;
    if (isShown) afterwards.push(value.after(name));
    if (value.types && random.chance(60)) {
      declarations.push(`(type ${random.pick(value.types)} ${name})`);
    } else if (!isShown) {
      assignable.add(name);
    }
    return name;
  };
  const plain = args.map((value) => {
    if (showsArguments && value.after && random.chance(70)) return bind(value);
    if (random.chance(value.types ? 35 : 80)) return value.form;
    if (random.chance(4)) return newPlace(probe, value.form);
    return random.chance(70) ? bind(value) : `(opaque ${value.form})`;
  });
  if (random.chance(15)) {
    // Where SBCL finds no error, no policy may change the answer.
    declarations.push(`#-sbcl (optimize ${random.pick(POLICIES)})`);
    probe.hasOpenErrors = true;
  }
  const form = call(random.chance(20) ? withEffects(probe, plain, assignable) : plain);
  const result = afterwards.length
    ? `(list (multiple-value-list ${form}) ${afterwards.join(' ')})`
    : form;
  const body = declarations.length ? `(declare ${declarations.join(' ')}) ${result}` : result;
  const given = bound.map(({ value }) =>
    random.chance(50) ? value.form : `(opaque ${value.form})`,
  );
  const names = bound.map(({ name }) => name);
  probe.show(
    oneOf(random, [
      () => `(let (${names.map((name, index) => `(${name} ${given[index]})`).join(' ')}) ${body})`,
      () => {
        const name = probe.name('caller');
        probe.add(`(defun ${name} (${names.join(' ')}) ${body})`);
        return `(${[name, ...given].join(' ')})`;
      },
    ]),
  );
}

/** A call of a global function by one of the routes that there are. */
export function routed({ random }: Probe, name: string, forms: readonly string[]): string {
  const args = forms.join(' ');
  const accessor = /^\(setf (.*)\)$/.exec(name)?.[1];
  // SBCL has no function for setting these two.
  if (random.chance(75) || accessor === 'get' || accessor === 'subseq') {
    return accessor
      ? `(setf (${accessor} ${forms.slice(1).join(' ')}) ${forms[0]})`
      : `(${name} ${args})`;
  }
  return random.pick([
    `(funcall #'${name} ${args})`,
    `(funcall (opaque #'${name}) ${args})`,
    `(apply #'${name} (list ${args}))`,
    `(funcall (fdefinition (opaque '${name})) ${args})`,
  ]);
}
