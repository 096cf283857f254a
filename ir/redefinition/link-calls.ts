import type { LispSymbol } from '../../runtime-js/core/index.ts';
import { branch, make, operation, read } from '../build.ts';
import { copyLambda } from '../copy.ts';
import {
  type Lambda,
  LocalFunction,
  type Node,
  type NodeOf,
  parametersOf,
  type TopLevelForm,
} from '../nodes.ts';
import { definedFunction } from '../operands.ts';
import { analyze, lambdasOf } from '../passes/analyze.ts';
import { checksParameters, forwardingLambda } from '../passes/entries.ts';
import { callLocal } from '../passes/local-calls.ts';
import { mapTailCalls, tailCycles } from '../passes/tail-calls.ts';
import { mapChildren } from '../traverse.ts';
import { Link, twoWays } from './link.ts';
import { type Conduct, conductsOf, isQuiet } from './quiet.ts';

type GlobalCall = NodeOf<'globalCall'>;

interface Definition {
  readonly form: TopLevelForm;
  /** What direct calls go to. */
  readonly direct: LocalFunction;
  readonly link: Link;
  readonly conduct: Conduct;
}

type Definitions = ReadonlyMap<LispSymbol, Definition>;

/**
 * Makes calls of the sealed functions direct until they are redefined.
 *
 * A quiet function relies on its callees as it would in a closed program: it may copy them, and
 * has the types of their results. Its entry goes to a fallback once one of them has changed. All
 * other code tests a link at each call and assumes nothing of the result, so that a closure, or a
 * function that is running at the time, sees a redefinition too.
 *
 * Returns the forms that take a sealed function as an object, which they may turn out to call.
 */
export function linkCalls(
  forms: readonly TopLevelForm[],
  sealed: ReadonlyMap<LispSymbol, LocalFunction>,
): Set<TopLevelForm> {
  for (const form of forms) analyze(form);
  const definitions = definitionsOf(forms, sealed);
  const reliant = [...definitions.values()].filter(
    ({ conduct }) => isQuiet(conduct) && conduct.callees.size > 0,
  );
  const reliantForms = new Set(reliant.map(({ form }) => form));
  const tested = new Set([...sealed.values()].filter(needsOwnTest));
  for (const form of forms) {
    if (reliantForms.has(form)) continue;
    for (const lambda of lambdasOf(form)) {
      rewriteCalls(lambda, (call) => linkedCall(call, definitions, tested));
    }
  }
  for (const definition of reliant) rely(definition, definitions);
  for (const cycle of tailCycles(reliant.map(({ direct }) => direct))) {
    const members = reliant.filter(({ direct }) => cycle.includes(direct));
    for (const member of members) keepTailCalls(member, members);
  }
  return reliantForms;
}

function definitionsOf(
  forms: readonly TopLevelForm[],
  sealed: ReadonlyMap<LispSymbol, LocalFunction>,
): Definitions {
  const conducts = conductsOf(sealed);
  const definitions = new Map<LispSymbol, Definition>();
  for (const form of forms) {
    const { defines: cell, thunk } = form;
    const object = definedFunction(thunk.body);
    const direct = cell && sealed.get(cell);
    if (!cell || !direct || object?.kind !== 'localFunction') continue;
    form.link = new Link(cell, object);
    definitions.set(cell, {
      form,
      direct,
      link: form.link,
      conduct: conducts.get(cell) as Conduct,
    });
  }
  return definitions;
}

/** A load-time value is shared by the copies of a function, so it keeps to the cells. */
function rewriteCalls(lambda: Lambda, rewrite: (call: GlobalCall) => Node | undefined): void {
  const walk = (node: Node): Node => {
    if (node.kind === 'loadTimeValue') return node;
    mapChildren(node, walk);
    return (node.kind === 'globalCall' && node.mayBeDirect && rewrite(node)) || node;
  };
  lambda.body = walk(lambda.body);
}

/** Whether a direct call does to the arguments what a replacement may not want done. */
function needsOwnTest({ lambda }: LocalFunction): boolean {
  return lambda.rest !== undefined || lambda.keys !== undefined || checksParameters(lambda);
}

function linkedCall(
  { symbol, args, span }: GlobalCall,
  definitions: Definitions,
  tested: ReadonlySet<LocalFunction>,
): Node | undefined {
  const definition = definitions.get(symbol);
  const call = definition && callLocal(definition.direct, args, span);
  if (definition === undefined || call === undefined) return undefined;
  const { direct, link } = definition;
  link.isUsed = true;
  if (call.kind === 'localCall' && !tested.has(direct)) return { ...call, link };
  return link.guard(args, span, (copies) => callLocal(direct, copies, span) as Node);
}

function rely(definition: Definition, definitions: Definitions): void {
  const { form, direct, link, conduct } = definition;
  const definitionOf = (cell: LispSymbol) => definitions.get(cell) as Definition;
  for (const cell of conduct.callees) {
    link.needs.add(definitionOf(cell).link);
    definitionOf(cell).link.isUsed = true;
  }
  const fallback = new LocalFunction(`${direct.name}-FALLBACK`);
  fallback.lambda = copyLambda(direct.lambda);
  link.fallback = fallback;
  rewriteCalls(direct.lambda, ({ symbol, args, span }) => {
    const callee = definitionOf(symbol);
    for (const index of callee.conduct.calledParameters) {
      const arg = args[index];
      if (arg.kind === 'globalFunction') arg.sealed = definitions.get(arg.symbol)?.direct;
    }
    return callLocal(callee.direct, args, span);
  });

  const entry = new LocalFunction(`${direct.name}-ENTRY`);
  entry.lambda = forwardingLambda(direct);
  const { lambda } = entry;
  const args = parametersOf(lambda).map(read);
  const general = make('localCall', { target: fallback, args }, lambda.span);
  lambda.body = branch(link.isBroken(), general, lambda.body);
  link.definition.target = entry;
  for (const fn of [fallback, entry]) fn.isTopLevel = true;
  form.functions.push(fallback, entry);
}

/** A loop of tail calls stays one when it is some other function that has been redefined. */
function keepTailCalls({ link: { fallback } }: Definition, members: readonly Definition[]): void {
  mapTailCalls((fallback as LocalFunction).lambda, (call) => {
    if (call.kind !== 'globalCall') return undefined;
    const callee = members.find(({ link }) => link.cell === call.symbol);
    if (callee === undefined) return undefined;
    return twoWays(call.args, (copies) => {
      const current = make('globalFunction', { symbol: call.symbol });
      const isSame = operation('eq', [current, { ...callee.link.definition }]);
      const direct = callLocal(callee.link.fallback as LocalFunction, copies(), call.span) as Node;
      return branch(isSame, direct, { ...call, args: copies() });
    });
  });
}
