import { genericOf } from '../clos/metaobjects.ts';
import { equal } from '../conses/index.ts';
import { fdefinition, functionCell, functionName, functionNameOf } from '../control/index.ts';
import {
  arrayToList,
  Cons,
  elementsOf,
  type LispSymbol,
  type List,
  type Optional,
  sys,
  T,
  twoValues,
  type Value,
  variable,
} from '../core/index.ts';

export interface Definition {
  readonly name: Value;
  /** `(:function)`, or for a method also what tells it from the others. */
  readonly kind: Cons;
  /** `(file line column)`, or NIL. */
  readonly place: Value;
  readonly lambdaList: Optional;
  readonly callees: Set<LispSymbol>;
}

/** Once it is true, all that is compiled carries its notes, and each closure its lambda list. */
export const $keepsDefinitions = variable(sys('%KEEPS-DEFINITIONS'), null);

interface Described {
  lambdaList?: Value;
}

export function withLambdaList<F extends object>(fn: F & Described, lambdaList: Value): F {
  fn.lambdaList = lambdaList;
  return fn;
}

const definitionsByName = new Map<LispSymbol, Definition[]>();

function definitionsOf(name: Value): Definition[] {
  return definitionsByName.get(functionCell(name)) ?? [];
}

export function recordDefinition(definition: Definition): void {
  const others = definitionsOf(definition.name).filter(({ kind }) => !equal(kind, definition.kind));
  definitionsByName.set(functionCell(definition.name), [...others, definition]);
}

export function loadDefinition(
  name: Value,
  kind: Cons,
  place: Value,
  callees: Value,
  lambdaList?: Optional,
): null {
  const cells = new Set(elementsOf(callees).map(functionCell));
  recordDefinition({ name, kind, place, lambdaList, callees: cells });
  return null;
}

export function definitionSources(name: Value): List {
  return arrayToList(definitionsOf(name).map(({ kind, place }) => new Cons(kind.car, place)));
}

/** The second value is true if the lambda list is not known. */
export function functionLambdaList(designator: Value): Value {
  const isFunction = typeof designator === 'function';
  const fn = (isFunction ? designator : fdefinition(designator)) as Described;
  const own = fn.lambdaList === undefined ? genericOf(fn) : fn;
  const name = isFunction ? functionName(designator) : designator;
  const known = own ?? definitionsOf(name).findLast((each) => each.lambdaList !== undefined);
  return known?.lambdaList === undefined ? twoValues(null, T) : twoValues(known.lambdaList, null);
}

export function whoCalls(name: Value): List {
  const callee = functionCell(name);
  const callers = [...definitionsByName].filter(([, definitions]) =>
    definitions.some(({ callees }) => callees.has(callee)),
  );
  return arrayToList(callers.map(([cell]) => functionNameOf(cell)));
}
