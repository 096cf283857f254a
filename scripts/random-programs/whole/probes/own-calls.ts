import { oneOf, shuffled, someOf, times } from '../choices.ts';
import { type Probe, withItsType } from '../probe.ts';
import { routed, showCall } from './delivery.ts';
import { anything, THEMES, type Value } from './values.ts';

interface Parameter {
  readonly name: string;
  readonly value: Value;
}

/** A call of a function of the program's own, with any lambda list. */
export function ownCall(probe: Probe): void {
  const { random } = probe;
  const setting = { probe, random, theme: random.pick(THEMES), isWritten: false, isIndexed: false };
  const parameters = (count: number): Parameter[] =>
    times(count, () => ({ name: probe.name('parameter'), value: anything(setting) }));
  const required = parameters(1 + random.below(3));
  const optional = parameters(random.pick([0, 0, 1, 2]));
  const keys = parameters(random.pick([0, 0, 1, 3]));
  const extra = random.chance(25) ? [probe.name('rest')] : [];
  const rest = extra.map((name) => `&rest ${name}`);
  const defaulted = (head: string, { value }: Parameter): string => {
    const initial = random.chance(50)
      ? value.form
      : `(progn ${probe.say(':default')} ${value.form})`;
    if (random.chance(60)) return `(${head} ${initial})`;
    extra.push(probe.name('supplied'));
    return `(${head} ${initial} ${extra.at(-1)})`;
  };
  const lambdaList = [
    ...required.map(({ name }) => name),
    ...(optional.length
      ? ['&optional', ...optional.map((each) => defaulted(each.name, each))]
      : []),
    ...rest,
    ...(keys.length
      ? ['&key', ...keys.map((key, i) => defaulted(`(:k${i} ${key.name})`, key))]
      : []),
  ].join(' ');
  const all = [...required, ...optional, ...keys];
  const types = someOf(random, all).flatMap(({ name, value }) =>
    value.types ? `(type ${random.pick(value.types)} ${name})` : [],
  );
  const results = [...all.map(({ name }) => name), ...extra].map((name) =>
    random.chance(15) ? withItsType(name) : name,
  );
  const result = `(${random.pick(['list', 'values'])} ${results.join(' ')})`;
  const definition = `(${lambdaList}) (declare ${types.join(' ')}) ${result}`;

  const name = probe.name('callee');
  const global = (...forms: string[]) => {
    probe.add(...forms);
    return (args: string[]) => routed(probe, name, args);
  };
  const call = oneOf<(args: string[]) => string>(random, [
    () => global(`(defun ${name} ${definition})`),
    () => global(`(defun ${name} ${definition})`),
    () => global(`(declaim (inline ${name}))`, `(defun ${name} ${definition})`),
    () => global(`(defmethod ${name} ${definition})`),
    () => (args) => `(flet ((${name} ${definition})) (${name} ${args.join(' ')}))`,
    () => (args) => `((lambda ${definition}) ${args.join(' ')})`,
  ]);
  for (let count = 1 + random.below(2); count > 0; count--) {
    const given = optional.slice(0, random.below(optional.length + 1));
    const pairs = keys.map(({ value }, index) => [{ form: `:k${index}` }, value]);
    // A keyword may come twice.
    const named = given.length < optional.length ? [] : someOf(random, [...pairs, ...pairs], 35);
    const args = [...required, ...given].map(({ value }) => value);
    showCall(probe, [...args, ...shuffled(random, named).flat()], call, false);
  }
}
