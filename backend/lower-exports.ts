import type { ExportedName, FunctionInterface } from '../ir/javascript.ts';
import type { Node, TopLevelForm, Unit } from '../ir/nodes.ts';
import { definedFunction, isCallOf } from '../ir/operands.ts';
import { lambdasOf } from '../ir/passes/analyze.ts';
import { forEachNode } from '../ir/traverse.ts';
import { ANY, EMPTY, isEmpty, type Type, union } from '../ir/types/lattice.ts';
import { approximate, typeOfValue } from '../ir/types/specifiers.ts';
import { proclaimedVariableTypes, T } from '../runtime-js/index.ts';
import type { Chunk } from './chunks.ts';
import { Context } from './lowering/context.ts';
import * as js from './lowering/estree.ts';
import type { ModuleScope } from './lowering/module-scope.ts';
import { camelCase } from './lowering/names.ts';
import {
  coroutineLambda,
  dataLiteral,
  isPredicateResult,
  resultOf,
} from './lowering/primitives/javascript.ts';
import { parametersText, typeText } from './typescript-types.ts';

function definedResult(form: TopLevelForm | undefined) {
  const fn = definedFunction(form?.thunk.body);
  if (fn?.kind === 'localFunction') return resultOf(fn.target.lambda);
  return fn?.kind === 'lambda' ? resultOf(fn.lambda) : undefined;
}

/** The union of the types that `pick` finds in a form. */
function unitedType(form: TopLevelForm, pick: (node: Node) => Type | undefined): Type {
  let united = EMPTY;
  for (const { body } of lambdasOf(form)) {
    forEachNode(body, (node) => {
      united = union(united, pick(node) ?? EMPTY);
    });
  }
  return united;
}

function promisedType(node: Node): Type | undefined {
  const lambda = coroutineLambda(node);
  return lambda && resultOf(lambda).type;
}

function yieldedType(form: TopLevelForm): Type {
  const asWritten = unitedType(form, (node) => coroutineLambda(node)?.asWritten?.yielded);
  if (!isEmpty(asWritten)) return asWritten;
  return unitedType(form, (node) => (isCallOf(node, '%suspend') ? node.args[0].type : undefined));
}

function resultText({ kind }: FunctionInterface, form: TopLevelForm | undefined): string {
  if (kind === 'async') return `Promise<${typeText(form ? unitedType(form, promisedType) : ANY)}>`;
  if (kind === 'generator') {
    const yielded = form ? yieldedType(form) : ANY;
    return `IterableIterator<${isPredicateResult(yielded) ? 'true | null' : typeText(yielded)}>`;
  }
  const body = definedResult(form);
  return body?.more.count === 0 ? 'void' : typeText(body?.type ?? ANY);
}

function variableExport({ symbol }: ExportedName, context: Context): [js.Expression, string] {
  const type =
    symbol.kind === 'constant'
      ? typeOfValue(symbol.value)
      : approximate(proclaimedVariableTypes.get(symbol) ?? T).type;
  const code = context.call('toJs', context.call('symbolValue', context.data(symbol)));
  return isPredicateResult(type)
    ? [js.logical(code, '??', js.literal(false)), ': boolean']
    : [code, `: ${typeText(type)}`];
}

function functionExport(
  exported: ExportedName,
  unit: Unit,
  context: Context,
): [js.Expression, string] {
  const fn = context.call('functionOf', context.functionCell(exported.symbol));
  const known = exported.interface;
  if (known === undefined) return [context.call('toJs', fn), '(...args: unknown[]): unknown'];
  const form = unit.forms.findLast(({ defines }) => defines === exported.symbol);
  const isPredicate = isPredicateResult(definedResult(form)?.type ?? ANY);
  const signature = dataLiteral({ ...known.signature, ...(isPredicate && { isPredicate }) });
  return [
    context.call('toJs', context.call('withJsSignature', fn, signature)),
    `(${parametersText(known)}): ${resultText(known, form)}`,
  ];
}

/** The chunks that end a file: each gives one export its value. */
export function lowerExports(unit: Unit, module: ModuleScope): Chunk[] {
  return (unit.exports ?? []).map((each) => {
    const context = new Context(module);
    const [code, typing] = each.isVariable
      ? variableExport(each, context)
      : functionExport(each, unit, context);
    const local = module.names.fresh(`$${camelCase(each.symbol.name)}Export`);
    const statement = context.locate(js.declare('const', local, code), each.span);
    const { name, types, documentation } = each;
    const exported = { name, local, typing: each.typing ?? typing, types, documentation };
    return { ...context.finish('effect', [statement], [local]), exported };
  });
}
