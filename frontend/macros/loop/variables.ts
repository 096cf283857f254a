import {
  Cons,
  cl,
  DoubleFloat,
  type LispSymbol,
  lisp,
  lispString,
  list,
  SingleFloat,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { isSubtype } from '../../../runtime-js/index.ts';
import { variableName } from '../control/forms.ts';

export interface LoopVariable {
  readonly name: LispSymbol;
  /** NIL if there is none. */
  readonly type: Value;
  /** Undefined for a variable that starts at the default for its type. */
  readonly initial?: Value;
  /** Made by `loop` itself, so that no user's form can refer to it. */
  readonly isHidden?: boolean;
}

/** A variable of a destructuring pattern, and the form that extracts its value. */
export interface Leaf {
  readonly name: LispSymbol;
  readonly type: Value;
  readonly value: Value;
}

/** `source` must be safe to repeat if the pattern is a list. */
export function leavesOf(pattern: Value, type: Value, source: Value): Leaf[] {
  if (pattern === null) return [];
  if (!(pattern instanceof Cons)) return [{ name: variableName(pattern), type, value: source }];
  const [carType, cdrType] = type instanceof Cons ? [type.car, type.cdr] : [type, type];
  return [
    ...leavesOf(pattern.car, carType, lisp`(car ${source})`),
    ...leavesOf(pattern.cdr, cdrType, lisp`(cdr ${source})`),
  ];
}

const DEFAULTS: readonly (readonly [type: Value, value: Value])[] = [
  [cl('RATIONAL'), 0],
  [cl('DOUBLE-FLOAT'), new DoubleFloat(0)],
  [cl('FLOAT'), new SingleFloat(0)],
  [cl('NUMBER'), 0],
  [cl('STRING'), lispString('')],
];

function defaultValue(type: Value): Value {
  if (type === null || type === T) return null;
  if (type === cl('FIXNUM')) return 0;
  return DEFAULTS.find(([kind]) => isSubtype(type, kind))?.[1] ?? null;
}

export function zeroOf(type: Value): Value {
  return defaultValue(type) ?? 0;
}

/** A declared type, widened to include a value that `loop` itself gives the variable. */
export function admitting(type: Value, value: Value): Value {
  if (type === null || type === T || type === cl('FIXNUM')) return type;
  const own = value === null ? cl('NULL') : lisp`(eql ${value})`;
  return isSubtype(own, type) ? type : lisp`(or ${own} ${type})`;
}

function initialized(variable: LoopVariable): LoopVariable {
  if (variable.initial !== undefined) return variable;
  const initial = defaultValue(variable.type);
  return { ...variable, initial, type: admitting(variable.type, initial) };
}

export function declarationOf(variables: readonly LoopVariable[]): Value {
  const types = variables
    .filter(({ type }) => type !== null && type !== T)
    .map(({ name, type }) => lisp`(type ${type} ${name})`);
  return lisp`(declare (ignorable ${splice(variables.map(({ name }) => name))}) ${splice(types)})`;
}

export function bindVariables(variables: readonly LoopVariable[], body: readonly Value[]): Value {
  const complete = variables.map(initialized);
  const bindings = complete.map(({ name, initial = null }) => list(name, initial));
  return lisp`(let (${splice(bindings)}) ${declarationOf(complete)} ${splice(body)})`;
}
