import {
  Cons,
  LispSymbol,
  type Optional,
  proclaimedInlining,
} from '../../runtime-js/core/index.ts';
import { make } from '../build.ts';
import { LocalFunction, type Node, type TopLevelForm, type Unit } from '../nodes.ts';
import { findPrimitive } from '../primitives.ts';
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
  /** Whether it can come by symbols that are not among its data. */
  findsSymbols: boolean;
}

const REDEFINERS = new Set(['(SETF FDEFINITION)', '(SETF SYMBOL-FUNCTION)', 'FMAKUNBOUND']);
const EVALUATORS = new Set(['EVAL', 'COMPILE', 'LOAD', '%TRACE']);

const SYMBOL_SOURCES = new Set([
  'INTERN',
  'FIND-SYMBOL',
  'FIND-ALL-SYMBOLS',
  'APROPOS-LIST',
  '%PACKAGE-SYMBOLS',
  '%PACKAGE-ITERATOR',
  'LOAD',
  'READ',
  'READ-PRESERVING-WHITESPACE',
  'READ-DELIMITED-LIST',
  'READ-FROM-STRING',
]);

const exposures = new WeakMap<Unit, Exposure>();

function exposureOf(unit: Unit): Exposure {
  let exposure = exposures.get(unit);
  if (exposure === undefined) {
    exposure = {
      definitions: new Map(),
      data: new Set(),
      redefines: false,
      evaluates: false,
      findsSymbols: false,
    };
    for (const form of unit.forms) if (!form.isMetadata) noteExposure(form, exposure);
    exposures.set(unit, exposure);
  }
  return exposure;
}

function noteExposure(form: TopLevelForm, exposure: Exposure): void {
  const noteFunction = (cell: LispSymbol): void => {
    if (findPrimitive(cell) === undefined) return;
    exposure.redefines ||= REDEFINERS.has(cell.name);
    exposure.evaluates ||= EVALUATORS.has(cell.name);
    exposure.findsSymbols ||= SYMBOL_SOURCES.has(cell.name);
  };
  const noteData = (value: Optional): void => {
    let rest = value;
    for (; rest instanceof Cons && !exposure.data.has(rest); rest = rest.cdr) {
      exposure.data.add(rest);
      noteData(rest.car);
    }
    if (Array.isArray(rest) && !exposure.data.has(rest)) {
      exposure.data.add(rest);
      rest.forEach(noteData);
    }
    if (!(rest instanceof LispSymbol)) return;
    exposure.data.add(rest);
    noteFunction(rest);
  };
  forEachNode(form.thunk.body, (node) => {
    const defined = definedBy(node);
    if (defined) exposure.definitions.set(defined, (exposure.definitions.get(defined) ?? 0) + 1);
    if (node.kind === 'constant' && !node.isOpaque) noteData(node.value);
    if (node.kind === 'primitive') noteFunction(node.primitive.symbol);
    if (node.kind === 'globalCall' || node.kind === 'globalFunction') noteFunction(node.symbol);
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
  const canName = all.some((each) => each.findsSymbols || each.data.has(cell.getter ?? cell));
  return canName && all.some((each) => each.redefines || each.evaluates);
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
