// `format` and the printer, whose parts are linked only if a program seems to need them.

import { oneOf, times } from '../choices.ts';
import type { Probe } from '../probe.ts';

const OBJECTS = [
  "'(quote a)",
  "'(let ((x 1)) (function car))",
  '\'(1 "two" #\\3 (4.5 #(6)))',
  "(let ((x (list 1))) (list x x '#:g))",
  '#2a((1 2) (3 4))',
  '-12',
  '2/3',
  '#p"a/b.c"',
  '"text"',
];
const INTEGERS = ['0', '1', '-42', '1234567', '18446744073709551616'];
const FLOATS = ['0.0', '1.5', '-0.125d0', '1234.25d0', '100'];
const LISTS = ["'(1 2 3)", 'nil', "'(a (b c))"];

/** Directives without their tilde, and the arguments that each can take. */
const DIRECTIVES: readonly (readonly [directives: string, args?: readonly string[]])[] = [
  ['a;s;w;:w;@w;:a;9a;9@s;(~a~);:@(~s~);@(~a~);10<~a~>;10:@<~s~>;@<~w~:>;*', OBJECTS],
  ["d;:d;@d;8,'0d;b;o;x;7r;p;@p;[a~:;b~]", INTEGERS],
  ['r;:r;@r', ['1', '14', '1999']],
  ['f;,2f;8,3f;$;,3e;@f', FLOATS],
  ['c;:c;@c', ['#\\a', '#\\Newline']],
  [
    '{~a~^, ~};<~@{~s~^ ~_~}~:>;:<~@{~w~^ ~:_~}~:>;/pprint-fill/;:/pprint-linear/;:[no~;yes~]',
    LISTS,
  ],
  ['%;&;~;5t;_;2i'],
];

const SETTINGS = [
  ['*print-pretty*', 't'],
  ['*print-circle*', 't'],
  ['*print-base*', '8'],
  ['*print-radix*', 't'],
  ['*print-case*', ':downcase'],
  ['*print-length*', '2'],
  ['*print-level*', '1'],
];

/** A control string that is constant, or is put together as the program runs. */
function control({ random }: Probe, directives: readonly string[]): string {
  const text = directives.map((directive) => `~${directive}`).join(' ');
  const pieces = text.split('~').map((piece) => `"${piece}"`);
  return random.pick([
    `"${text}"`,
    `"${text}"`,
    `(opaque "${text}")`,
    `(formatter "${text}")`,
    `(concatenate 'string ${pieces.join(' "~" ')})`,
    `(substitute #\\~ #\\! "${text.replaceAll('~', '!')}")`,
  ]);
}

export function formatting(probe: Probe): void {
  const { random } = probe;
  const parts = times(1 + random.below(2), () => random.pick(DIRECTIVES));
  const directives = parts.map(([choices]) => random.pick(choices.split(/(?<!~:?);/)));
  const args = parts.flatMap(([, choices]) => (choices ? random.pick(choices) : [])).join(' ');
  const text = control(probe, directives);
  const form = random.pick([
    `(format nil ${text} ${args})`,
    `(format nil ${text} ${args})`,
    `(with-output-to-string (s) (apply #'format s ${text} (list ${args})))`,
    `(format nil "~?" ${text} (list ${args}))`,
    `(handler-case (error ${text} ${args}) (simple-error (c) (princ-to-string c)))`,
  ]);
  const [variable, value] = random.pick(SETTINGS);
  probe.show(
    oneOf(random, [
      () => form,
      () => form,
      () => `(let ((${variable} ${value})) ${form})`,
      () => `(progv (list (opaque '${variable})) (list ${value}) ${form})`,
      () =>
        `(apply #'write-to-string ${random.pick(OBJECTS)} (list :${variable.slice(7, -1)} ${value}))`,
    ]),
  );
}
