import {
  Cons,
  LispSymbol,
  type Optional,
  proclaimedInlining,
} from '../../runtime-js/core/index.ts';
import { make } from '../build.ts';
import { LocalFunction, type Node, type TopLevelForm, type Unit } from '../nodes.ts';
import { forEachChild, forEachNode, rewriteBody } from '../traverse.ts';
import { lambdasOf } from './analyze.ts';
import { callLocal } from './local-calls.ts';

/** What a unit does that could change a function after it has been defined. */
interface Exposure {
  readonly definitions: Map<LispSymbol, number>;
  readonly data: Set<object>;
  /** Whether it sets or clears function cells by name. */
  redefines: boolean;
  /** Whether it can run code that the compiler has not seen. */
  evaluates: boolean;
}

const REDEFINERS = new Set([
  ...['(setf fdefinition)', '(setf symbol-function)', 'fmakunbound', 'ensure-generic-function'],
]);
const EVALUATORS = new Set(['EVAL', 'COMPILE', 'LOAD', '%TRACE']);

const exposures = new WeakMap<Unit, Exposure>();

function exposureOf(unit: Unit): Exposure {
  let exposure = exposures.get(unit);
  if (exposure === undefined) {
    exposure = { definitions: new Map(), data: new Set(), redefines: false, evaluates: false };
    for (const form of unit.forms) if (!form.isMetadata) noteExposure(form, exposure);
    exposures.set(unit, exposure);
  }
  return exposure;
}

function noteExposure(form: TopLevelForm, exposure: Exposure): void {
  const noteData = (value: Optional): void => {
    let rest = value;
    for (; rest instanceof Cons && !exposure.data.has(rest); rest = rest.cdr) {
      exposure.data.add(rest);
      noteData(rest.car);
    }
    if (rest instanceof LispSymbol) exposure.data.add(rest);
  };
  forEachNode(form.thunk.body, (node) => {
    const defined = definedBy(node);
    if (defined) exposure.definitions.set(defined, (exposure.definitions.get(defined) ?? 0) + 1);
    if (node.kind === 'constant' && !node.isOpaque) noteData(node.value);
    if (node.kind === 'primitive' && REDEFINERS.has(node.primitive.name)) exposure.redefines = true;
    if (node.kind === 'globalCall' || node.kind === 'globalFunction') {
      if (EVALUATORS.has(node.symbol.name)) exposure.evaluates = true;
    }
  });
}

/** The function cell that a `defun`'s expansion fills. */
export function definedBy(node: Node): LispSymbol | undefined {
  if (node.kind !== 'primitive' || node.primitive.name !== '%define-function') return undefined;
  return node.detail?.cell;
}

function mayChange(cell: LispSymbol, all: readonly Exposure[]): boolean {
  const definitions = all.reduce((sum, each) => sum + (each.definitions.get(cell) ?? 0), 0);
  if (definitions > 1 || proclaimedInlining.get(cell) === 'notinline') return true;
  const isData = all.some((each) => each.data.has(cell.getter ?? cell));
  return isData && all.some((each) => each.redefines || each.evaluates);
}

/** Functions that top-level code may call before their definitions have been loaded. */
function calledTooEarly(unit: Unit): Set<LispSymbol> {
  const early = new Set<LispSymbol>();
  const unexplored = new Map<LispSymbol, Node>();
  const loaded = new Set<LispSymbol>();
  const explore = (node: Node): void => {
    if (node.kind === 'lambda') return;
    if (node.kind === 'globalCall') {
      if (!loaded.has(node.symbol)) early.add(node.symbol);
      const body = unexplored.get(node.symbol);
      unexplored.delete(node.symbol);
      if (body !== undefined) explore(body);
    }
    forEachChild(node, explore);
  };
  for (const form of unit.forms) {
    const definition = definitionOf(form);
    if (definition === undefined) {
      explore(form.thunk.body);
    } else {
      loaded.add(definition.cell);
      unexplored.set(definition.cell, definition.lambda.body);
    }
  }
  return early;
}

function definitionOf({ defines, thunk: { body } }: TopLevelForm) {
  if (defines === undefined || body.kind !== 'primitive') return undefined;
  const value = body.args[1];
  return value.kind === 'lambda'
    ? { cell: defines, lambda: value.lambda, args: body.args }
    : undefined;
}

/**
 * Makes calls between a file's functions direct, as the standard allows. To keep redefinition
 * working, it leaves alone any function that the program shows a way to redefine.
 */
export function seal(unit: Unit, otherUnits: readonly Unit[]): void {
  const all = [unit, ...otherUnits.filter((other) => other !== unit)].map(exposureOf);
  const early = calledTooEarly(unit);
  const sealed = new Map<LispSymbol, LocalFunction>();
  for (const form of unit.forms) {
    const definition = definitionOf(form);
    if (definition === undefined) continue;
    const { cell, lambda, args } = definition;
    if (early.has(cell) || mayChange(cell, all)) continue;
    const target = new LocalFunction(cell.getter ? `SET-${cell.getter.name}` : cell.name);
    target.lambda = lambda;
    target.isTopLevel = true;
    form.functions = [target];
    args[1] = make('localFunction', { target });
    sealed.set(cell, target);
  }
  for (const lambda of unit.forms.flatMap(lambdasOf)) {
    rewriteBody(lambda, (node) => {
      if (node.kind !== 'globalCall' || !node.mayBeDirect) return node;
      const target = sealed.get(node.symbol);
      return (target && callLocal(target, node.args, node.span)) ?? node;
    });
  }
}
