import {
  cl,
  type LispSymbol,
  lisp,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { syntaxError, temporary } from '../../syntax.ts';
import { variableName } from '../control/forms.ts';
import type { LoopPlan } from './plan.ts';
import type { Tokens } from './tokens.ts';
import { admitting, zeroOf } from './variables.ts';

type Kind = 'list' | 'total' | 'extremum';

interface Accumulator {
  readonly kind: Kind;
  /** The variable that holds the answer; for a list, a cons whose cdr does. */
  readonly holder: LispSymbol;
  /** The last cons of a list, or whether an extremum has no value yet. */
  readonly state: Value;
  /** The `into` variable. */
  readonly name: LispSymbol | undefined;
}

type Operation = readonly [Kind, (accumulator: Accumulator, form: Value) => Value];

function extendList({ holder, state, name }: Accumulator, items: Value, isOneCons: boolean): Value {
  const cell = temporary(isOneCons ? 'CELL' : 'ITEMS');
  const tail = isOneCons ? cell : lisp`(%truly-the cons (last ${state}))`;
  const publish = name === undefined ? [] : [lisp`(setq ${name} (cdr ${holder}))`];
  return lisp`(let ((${cell} ${items}))
                (rplacd ${state} ${cell})
                (setq ${state} ${tail})
                ${splice(publish)})`;
}

function extremum(beats: LispSymbol): Operation {
  return [
    'extremum',
    ({ holder, state }, form) => {
      const candidate = temporary('CANDIDATE');
      return lisp`(let ((${candidate} ${form}))
                    (if (or ${state} (${beats} ${candidate} ${holder}))
                        (setq ${holder} ${candidate} ${state} nil)))`;
    },
  ];
}

const OPERATIONS: readonly (readonly [words: string[], Operation])[] = [
  [
    ['COLLECT', 'COLLECTING'],
    ['list', (into, form) => extendList(into, lisp`(cons ${form} nil)`, true)],
  ],
  [
    ['APPEND', 'APPENDING'],
    ['list', (into, form) => extendList(into, lisp`(copy-list ${form})`, false)],
  ],
  [
    ['NCONC', 'NCONCING'],
    ['list', (into, form) => extendList(into, form, false)],
  ],
  [
    ['SUM', 'SUMMING'],
    ['total', ({ holder }, form) => lisp`(setq ${holder} (+ ${holder} ${form}))`],
  ],
  [
    ['COUNT', 'COUNTING'],
    ['total', ({ holder }, form) => lisp`(if ${form} (setq ${holder} (+ ${holder} 1)))`],
  ],
  [['MAXIMIZE', 'MAXIMIZING'], extremum(cl('>'))],
  [['MINIMIZE', 'MINIMIZING'], extremum(cl('<'))],
];

/** The accumulation clauses of one loop. */
export class Accumulators {
  private readonly byName = new Map<LispSymbol | undefined, Accumulator>();
  private readonly plan: LoopPlan;

  constructor(plan: LoopPlan) {
    this.plan = plan;
  }

  /** Undefined if the next clause is of another kind. `operand` parses the form to accumulate. */
  parse(tokens: Tokens, operand: () => Value): Value | undefined {
    const found = OPERATIONS.find(([words]) => tokens.accept(...words));
    if (found === undefined) return undefined;
    const [kind, accumulate] = found[1];
    const form = operand();
    const name = tokens.accept('INTO') ? variableName(tokens.form()) : undefined;
    const type = tokens.optionalType();
    const accumulator = this.byName.get(name) ?? this.create(kind, name, type);
    if (accumulator.kind !== kind)
      syntaxError('LOOP accumulates into one place in different ways.');
    this.byName.set(name, accumulator);
    return accumulate(accumulator, form);
  }

  private create(kind: Kind, name: LispSymbol | undefined, type: Value): Accumulator {
    const { plan } = this;
    plan.startGroup();
    if (kind === 'list') {
      const holder = plan.bindHidden('HEAD', lisp`(cons nil nil)`);
      const state = plan.bind({ name: temporary('TAIL'), type: null, initial: holder }, 'after');
      if (name === undefined) plan.setResult(kind, lisp`(cdr ${holder})`);
      else plan.bind({ name, type: null, initial: null });
      return { kind, holder, state, name };
    }
    const holder = name ?? temporary(kind.toUpperCase());
    if (name === undefined) plan.setResult(kind, holder);
    const declared = type ?? (kind === 'extremum' ? cl('REAL') : null);
    const initial = zeroOf(type);
    plan.bind({ name: holder, type: admitting(declared, initial), initial });
    return { kind, holder, state: kind === 'total' ? null : plan.bindHidden('IS-FIRST', T), name };
  }
}
