import {
  Cons,
  cl,
  elementsOf,
  keyword,
  LispSymbol,
  lisp,
  list,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { add } from '../../../runtime-js/index.ts';
import { isForm, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements, variableName } from '../control/forms.ts';
import { assignment, finishIf, type LoopPlan, type Step } from './plan.ts';
import { Tokens } from './tokens.ts';
import { admitting, leavesOf, zeroOf } from './variables.ts';

/**
 * One `for` subclause. Subclauses joined by `and` go through these phases together, which is what
 * makes their stepping parallel.
 */
interface Driver {
  /** Steps that change no variable of the user's. */
  readonly prepare?: Phase;
  /** Forms of the user's, which see the values of the previous iteration. */
  readonly compute?: Phase;
  readonly assign?: Phase;
  readonly check?: Phase;
}

interface Phase {
  readonly first: readonly Step[];
  readonly later: readonly Step[];
}

/** What the parser of one subclause works with. */
interface Subclause {
  readonly tokens: Tokens;
  readonly plan: LoopPlan;
  readonly pattern: Value;
  readonly type: Value;
  /** Whether `and` joins it to an earlier subclause. */
  readonly isJoined: boolean;
}

function always(...steps: Step[]): Phase {
  return { first: steps, later: steps };
}

function advancing(advance: Step, ...steps: Step[]): Phase {
  return { first: steps, later: [advance, ...steps] };
}

function increment(target: LispSymbol, form: Value): Step {
  return { ...assignment(target, form), isIncrement: true };
}

/** Binds the variables of a pattern, and gives the steps that set them from `source`. */
function destructure(plan: LoopPlan, pattern: Value, type: Value, source: Value): Step[] {
  if (pattern instanceof Cons && source instanceof Cons) {
    const item = plan.bindHidden('ITEM');
    return [assignment(item, source), ...destructure(plan, pattern, type, item)];
  }
  return leavesOf(pattern, type, source).map((leaf) =>
    assignment(plan.bind({ name: leaf.name, type: leaf.type }), leaf.value),
  );
}

function parseListStepper({ tokens, plan }: Subclause, rest: LispSymbol): Step {
  if (!tokens.accept('BY')) return assignment(rest, lisp`(cdr ${rest})`);
  const stepper = tokens.form();
  const name = isForm(stepper, cl('FUNCTION')) ? elementsOf(stepper)[1] : undefined;
  if (name instanceof LispSymbol) return assignment(rest, list(name, rest));
  return assignment(rest, lisp`(funcall ${plan.once('STEPPER', stepper)} ${rest})`);
}

function overElements({ plan, pattern, type }: Subclause, rest: LispSymbol, step: Step): Driver {
  return {
    prepare: always(finishIf(lisp`(endp ${rest})`)),
    assign: always(...destructure(plan, pattern, type, lisp`(car ${rest})`)),
    check: always(step),
  };
}

function parseIn(subclause: Subclause): Driver {
  const rest = subclause.plan.bindHidden('REST', subclause.tokens.form());
  return overElements(subclause, rest, parseListStepper(subclause, rest));
}

function parseOn(subclause: Subclause): Driver {
  const { tokens, plan, pattern, type } = subclause;
  const initial = tokens.form();
  const isPlain = pattern instanceof LispSymbol;
  const rest = isPlain
    ? plan.bind({ name: variableName(pattern), type, initial })
    : plan.bindHidden('REST', initial);
  const step = parseListStepper(subclause, rest);
  const test = finishIf(lisp`(atom ${rest})`);
  if (isPlain) return { assign: advancing(step), check: always(test) };
  const assign = always(...destructure(plan, pattern, type, rest));
  return { prepare: advancing(step, test), assign };
}

function parseEquals({ tokens, plan, pattern, type, isJoined }: Subclause): Driver {
  const firstForm = tokens.form();
  const laterForm = tokens.accept('THEN') ? tokens.form() : undefined;
  const setting = (target: LispSymbol): Phase => {
    const first = [assignment(target, firstForm)];
    return { first, later: laterForm === undefined ? first : [assignment(target, laterForm)] };
  };
  if (pattern instanceof LispSymbol && !isJoined && tokens.word !== 'AND') {
    return { assign: setting(plan.bind({ name: variableName(pattern), type })) };
  }
  const next = plan.bindHidden(pattern instanceof LispSymbol ? `NEXT-${pattern.name}` : 'ITEM');
  return { compute: setting(next), assign: always(...destructure(plan, pattern, type, next)) };
}

function parseAcross({ tokens, plan, pattern, type }: Subclause): Driver {
  const vector = plan.bindHidden('VECTOR', tokens.form(), cl('VECTOR'));
  const index = plan.bindHidden('INDEX', 0);
  const length = temporary('LENGTH');
  plan.bind({ name: length, type: null, initial: lisp`(length ${vector})` }, 'after');
  const step = increment(index, lisp`(+ ${index} 1)`);
  return {
    prepare: advancing(step, finishIf(lisp`(>= ${index} ${length})`)),
    assign: always(...destructure(plan, pattern, type, lisp`(aref ${vector} ${index})`)),
  };
}

const STARTS = ['FROM', 'UPFROM', 'DOWNFROM'];
const LIMITS = ['TO', 'UPTO', 'BELOW', 'DOWNTO', 'ABOVE'];
const UPWARD = ['UPFROM', 'UPTO', 'BELOW'];
const DOWNWARD = ['DOWNFROM', 'DOWNTO', 'ABOVE'];
const PREPOSITIONS = [...STARTS, ...LIMITS, 'BY'];

/** Types that a counter does not leave by counting on. */
const UNBOUNDED_TYPES: readonly Value[] = [null, T, cl('FIXNUM'), cl('INTEGER')];

function parseArithmetic({ tokens, plan, pattern, type }: Subclause): Driver {
  const name = pattern === null ? temporary('COUNTER') : variableName(pattern);
  const counter = { name, type: (type ?? cl('NUMBER')) as Value, initial: zeroOf(type) };
  const words: string[] = [];
  const uses = (kind: string[]) => words.some((word) => kind.includes(word));
  let limit: Value | undefined;
  let stride: Value = 1;
  for (let word = tokens.accept(...PREPOSITIONS); word; word = tokens.accept(...PREPOSITIONS)) {
    const kind = [STARTS, LIMITS].find((synonyms) => synonyms.includes(word)) ?? ['BY'];
    if (uses(kind)) syntaxError(`LOOP has a redundant ${word} for the variable ~s.`, pattern);
    words.push(word);
    const form = tokens.form();
    if (kind === STARTS) plan.bind(Object.assign(counter, { initial: form }));
    else if (kind === LIMITS) limit = plan.once('LIMIT', form);
    else if (typeof form === 'number' && form > 0) stride = form;
    else stride = plan.bindHidden('STEP', form, lisp`(real (0))`);
  }
  const isDownward = uses(DOWNWARD);
  if (isDownward && uses(UPWARD)) syntaxError('LOOP cannot step ~s both up and down.', pattern);
  if (!uses(STARTS)) {
    if (isDownward) syntaxError('LOOP does not know where to start stepping ~s down.', pattern);
    plan.bind(counter);
  }
  const step = assignment(name, list(cl(isDownward ? '-' : '+'), name, stride));
  const isIncrement = UNBOUNDED_TYPES.includes(type) && typeof stride === 'number';
  const assign = advancing({ ...step, isIncrement });
  if (limit === undefined) return { assign };
  const isExclusive = uses(['BELOW', 'ABOVE']);
  if (typeof limit === 'number' && stride === 1 && typeof counter.initial === 'number') {
    // The declared type need not include the value that ends the loop.
    const overshoot = isExclusive ? 0 : isDownward ? -1 : 1;
    if (type !== null) counter.type = admitting(type, add(limit, overshoot));
  }
  const isPast = cl((isDownward ? '<' : '>') + (isExclusive ? '=' : ''));
  return { assign, check: always(finishIf(list(isPast, name, limit))) };
}

function parseHashPath({ tokens, plan, pattern, type }: Subclause, isByKey: boolean): Driver {
  const table = plan.bindHidden('ENTRIES', lisp`(%hash-table-iterator ${tokens.form()})`);
  const [more, key, value] = ['MORE', 'KEY', 'VALUE'].map((name) => plan.bindHidden(name));
  const steps = destructure(plan, pattern, type, isByKey ? key : value);
  if (tokens.accept('USING')) {
    const phrase = new Tokens(boundedElements(tokens.form(), 2, 2, 'USING phrase'));
    phrase.expect(isByKey ? 'HASH-VALUE' : 'HASH-KEY');
    steps.push(...destructure(plan, phrase.form(), null, isByKey ? value : key));
  }
  const fetch = { targets: [more, key, value], form: lisp`(%hash-table-next ${table})` };
  return { prepare: always(fetch, finishIf(lisp`(not ${more})`)), assign: always(...steps) };
}

function parsePackagePath(subclause: Subclause, kinds: string[]): Driver {
  const { tokens, plan } = subclause;
  const home = tokens.accept('IN', 'OF') ? tokens.form() : cl('*PACKAGE*');
  const [next, more, symbol] = ['NEXT', 'MORE', 'SYMBOL'].map((name) => temporary(name));
  const symbols = lisp`(with-package-iterator (${next} (list ${home}) ${splice(kinds.map(keyword))})
                         (loop :for (${more} ${symbol}) := (multiple-value-list (${next}))
                               :while ${more} :collect ${symbol}))`;
  const rest = plan.bindHidden('SYMBOLS', symbols);
  return overElements(subclause, rest, assignment(rest, lisp`(cdr ${rest})`));
}

function parseBeing(subclause: Subclause): Driver {
  const { tokens } = subclause;
  const accepts = (path: string) => tokens.accept(path, `${path}S`) !== undefined;
  tokens.expect('EACH', 'THE');
  if (accepts('SYMBOL')) return parsePackagePath(subclause, ['INTERNAL', 'EXTERNAL', 'INHERITED']);
  if (accepts('PRESENT-SYMBOL')) return parsePackagePath(subclause, ['INTERNAL', 'EXTERNAL']);
  if (accepts('EXTERNAL-SYMBOL')) return parsePackagePath(subclause, ['EXTERNAL']);
  const isByKey = accepts('HASH-KEY');
  if (!isByKey && !accepts('HASH-VALUE')) tokens.unexpected('an iteration path');
  tokens.expect('IN', 'OF');
  return parseHashPath(subclause, isByKey);
}

function parseSubclause(tokens: Tokens, plan: LoopPlan, isJoined: boolean): Driver {
  const pattern = tokens.form();
  const subclause = { tokens, plan, pattern, type: tokens.optionalType(), isJoined };
  if (tokens.accept('IN')) return parseIn(subclause);
  if (tokens.accept('ON')) return parseOn(subclause);
  if (tokens.accept('=')) return parseEquals(subclause);
  if (tokens.accept('ACROSS')) return parseAcross(subclause);
  if (tokens.accept('BEING')) return parseBeing(subclause);
  if (PREPOSITIONS.includes(tokens.word ?? '')) return parseArithmetic(subclause);
  return tokens.unexpected('a preposition of FOR');
}

export function parseFor(tokens: Tokens, plan: LoopPlan): void {
  if (plan.body.length > 0) syntaxError('Iteration in LOOP follows body code.');
  plan.startGroup();
  const drivers = [parseSubclause(tokens, plan, false)];
  while (tokens.accept('AND')) drivers.push(parseSubclause(tokens, plan, true));
  for (const name of ['prepare', 'compute', 'assign', 'check'] as const) {
    for (const { [name]: phase } of drivers) {
      if (phase !== undefined) plan.addSteps(phase.first, phase.later);
    }
  }
}

export function parseRepeat(tokens: Tokens, plan: LoopPlan): void {
  plan.startGroup();
  const remaining = plan.bindHidden('REMAINING', tokens.form());
  const test = finishIf(lisp`(<= ${remaining} 0)`);
  plan.addSteps([test], [increment(remaining, lisp`(- ${remaining} 1)`), test]);
}

export function parseWith(tokens: Tokens, plan: LoopPlan): void {
  plan.startGroup();
  do {
    const pattern = tokens.form();
    const type = tokens.optionalType();
    const initial = tokens.accept('=') ? tokens.form() : undefined;
    if (pattern instanceof LispSymbol) {
      plan.bind({ name: variableName(pattern), type, initial });
      continue;
    }
    const source = initial === undefined ? null : plan.bindHidden('ITEM', initial);
    for (const { value, ...variable } of leavesOf(pattern, type, source)) {
      plan.bind({ ...variable, initial: source === null ? undefined : value }, 'after');
    }
  } while (tokens.accept('AND'));
}
