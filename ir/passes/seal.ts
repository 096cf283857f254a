import { type LispSymbol, proclaimedInlining } from '../../runtime-js/core/index.ts';
import { make } from '../build.ts';
import { LocalFunction, type Node, type TopLevelForm, type Unit } from '../nodes.ts';
import { DEFINED_FUNCTION } from '../operands.ts';
import { exposureOf } from '../program/exposure.ts';
import { linkCalls } from '../redefinition/link-calls.ts';
import { forEachChild, rewriteBody } from '../traverse.ts';
import { lambdasOf } from './analyze.ts';
import { callLocal } from './local-calls.ts';

/** Gives a test of whether calls of a function have to go through its cell. */
function indirectionTest(unit: Unit, isClosed: boolean): (cell: LispSymbol) => boolean {
  const exposure = exposureOf(unit);
  // A closed program has no links, and can redefine only what it names.
  const redefines = isClosed && exposure.mayDo('writes functions');
  const findsSymbols = exposure.mayDo('names anything');
  return (cell) => {
    if (exposure.definitions.get(cell) !== 1 || proclaimedInlining.get(cell) === 'notinline') {
      return true;
    }
    return redefines && (findsSymbols || exposure.data.has(cell.getter ?? cell));
  };
}

/** Functions that top-level code may call before their definitions have been loaded. */
function calledTooEarly(unit: Unit): Set<LispSymbol> {
  const early = new Set<LispSymbol>();
  const unexplored = new Map<LispSymbol, Node>();
  const loaded = new Set<LispSymbol>();
  const explore = (node: Node): void => {
    if (node.kind === 'lambda') return;
    if (node.kind === 'globalCall' || node.kind === 'globalFunction') {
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
  const value = body.args[DEFINED_FUNCTION];
  return value.kind === 'lambda'
    ? { cell: defines, lambda: value.lambda, args: body.args }
    : undefined;
}

/**
 * Makes calls between a file's functions direct: for good in a closed program, and in any other
 * until the callee is redefined.
 * Returns the forms that take such a function as an object, which they may turn out to call.
 */
export function seal(unit: Unit, isClosed: boolean): Set<TopLevelForm> {
  const isIndirect = indirectionTest(unit, isClosed);
  const early = calledTooEarly(unit);
  const sealed = new Map<LispSymbol, LocalFunction>();
  for (const form of unit.forms) {
    const definition = definitionOf(form);
    if (definition === undefined) continue;
    const { cell, lambda, args } = definition;
    if (early.has(cell) || isIndirect(cell)) continue;
    const target = new LocalFunction(cell.getter ? `SET-${cell.getter.name}` : cell.name);
    target.lambda = lambda;
    target.isTopLevel = true;
    form.functions = [target];
    args[DEFINED_FUNCTION] = make('localFunction', { target });
    sealed.set(cell, target);
  }
  return (isClosed ? callDirectly : linkCalls)(unit.forms, sealed);
}

function callDirectly(
  forms: readonly TopLevelForm[],
  sealed: ReadonlyMap<LispSymbol, LocalFunction>,
): Set<TopLevelForm> {
  const referrers = new Set<TopLevelForm>();
  for (const form of forms) {
    for (const lambda of lambdasOf(form)) {
      rewriteBody(lambda, (node) => {
        if (node.kind === 'globalFunction' && sealed.has(node.symbol)) {
          node.sealed = sealed.get(node.symbol);
          referrers.add(form);
        }
        if (node.kind !== 'globalCall' || !node.mayBeDirect) return node;
        const target = sealed.get(node.symbol);
        return (target && callLocal(target, node.args, node.span)) ?? node;
      });
    }
  }
  return referrers;
}
