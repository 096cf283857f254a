import { shuffled, someOf, times } from '../choices.ts';
import { type Probe, withItsType } from '../probe.ts';
import { routed, showCall } from './delivery.ts';
import { KEYWORD_ROLES, ROLES } from './roles.ts';
import { type Callee, standardCallees } from './signatures.ts';
import { type Setting, THEMES, type Value } from './values.ts';

/** What these leave in their arguments is up to the implementation. */
const RECYCLES = /^(n(re|conc|butlast|sub|union|inter|set)|delete|(stable-)?sort|merge$)/;
const WRITES = /^(\(setf|nstring|rplac|fill$|replace|map-into|vector-p|read-seq|bit-|adjust-array)/;
const INEXACT = /^(a?(sin|cos|tan)h?|expt?|log|sqrt|cis|phase|abs|signum)$/;
const MAKES_SYMBOLS = /^(intern|find-symbol|read(-pres.*|-from-string)?|get-macro-character)$/;
const PRINTS = /^(p?prin|write-to-string|format)/;
/** The standard fixes no order for a set, and no one value for true. */
const LOOSELY_SPECIFIED = /^(n?(union|intersection|set-[de])|fboundp)/;

const CALLEES = standardCallees();
/** These have the most ways to be compiled, and would be few among all the others. */
const FAVOURED = CALLEES.filter(({ required, optional, rest, keys }) => {
  const isNumeric = [...required, ...optional, rest].some((role) =>
    /number|real|^integer/.test(role ?? ''),
  );
  return isNumeric || keys.length > 2;
});

function argumentsFor({ name, required, optional, rest, keys }: Callee, setting: Setting): Value[] {
  const { random } = setting;
  const given = optional.slice(0, random.below(optional.length + 1));
  const more =
    rest && given.length === optional.length ? times(random.pick([0, 1, 1, 2]), () => rest) : [];
  const positional = [...required, ...given, ...more].map((role) => {
    if (!(role in ROLES)) throw new Error(`There is no way to make a ${role} for ${name}.`);
    return ROLES[role](setting);
  });
  const chosen = someOf(random, keys, 35).filter(
    (key) => key in KEYWORD_ROLES && (setting.isIndexed || !/^(start|end)/.test(key)),
  );
  const allowed = chosen.filter((key) => key !== 'test-not' || !chosen.includes('test'));
  return [
    ...positional,
    ...shuffled(random, allowed).flatMap((key) => [
      { form: `:${key}` },
      KEYWORD_ROLES[key](setting),
    ]),
  ];
}

/** A call of any standard function, with arguments from its signature. */
export function standardCall(probe: Probe): void {
  const { random } = probe;
  const callee = random.pick(random.chance(40) ? FAVOURED : CALLEES);
  const { name } = callee;
  if (probe.reach === 'closed' && MAKES_SYMBOLS.test(name)) return;
  const isWritten = RECYCLES.test(name) || WRITES.test(name);
  const isIndexed =
    (callee.keys.length > 0 && random.chance(70)) || callee.optional.includes('end');
  const args = argumentsFor(callee, {
    probe,
    random,
    theme: random.pick(THEMES),
    isWritten,
    isIndexed,
  });
  // SBCL prints other characters by their names.
  if (PRINTS.test(name) && args.some(({ form }) => /[^\0-~]/.test(form))) return;
  probe.isInexact = INEXACT.test(name);
  const call = (forms: string[]): string => {
    const form = routed(probe, name, forms);
    if (LOOSELY_SPECIFIED.test(name)) return `(null ${form})`;
    return random.chance(30) ? withItsType(form) : form;
  };
  showCall(probe, args, call, !RECYCLES.test(name));
}
