import type { ExportedName, FunctionInterface } from '../ir/javascript.ts';
import type { Node, TopLevelForm, Unit } from '../ir/nodes.ts';
import { definedFunction, isCallOf } from '../ir/operands.ts';
import { lambdasOf } from '../ir/passes/analyze.ts';
import { forEachNode } from '../ir/traverse.ts';
import { ANY, EMPTY, type Type, union } from '../ir/types/lattice.ts';
import { approximate, typeOfValue } from '../ir/types/specifiers.ts';
import { proclaimedVariableTypes, T } from '../runtime-js/index.ts';
import type { Chunk } from './chunks.ts';
import { Context } from './lowering/context.ts';
import * as js from './lowering/estree.ts';
import type { ModuleScope } from './lowering/module-scope.ts';
import { camelCase } from './lowering/names.ts';
import { coroutineBody, dataLiteral, isPredicateResult } from './lowering/primitives/javascript.ts';
import { parametersText, typeText } from './typescript-types.ts';

/** The body whose inferred type is the result of the function that a form defines. */
function definedBody(form: TopLevelForm | undefined): Node | undefined {
  const fn = definedFunction(form?.thunk.body);
  if (fn?.kind === 'localFunction') return fn.target.lambda.body;
  return fn?.kind === 'lambda' ? fn.lambda.body : undefined;
}

/** The union of the types of the nodes that `pick` finds in a form. */
function unitedType(form: TopLevelForm, pick: (node: Node) => Node | undefined): Type {
  let united = EMPTY;
  for (const { body } of lambdasOf(form)) {
    forEachNode(body, (node) => {
      united = union(united, pick(node)?.type ?? EMPTY);
    });
  }
  return united;
}

function yieldedValue(node: Node): Node | undefined {
  return isCallOf(node, '%suspend') ? node.args[0] : undefined;
}

function resultText({ kind }: FunctionInterface, form: TopLevelForm | undefined): string {
  if (kind === 'async') return `Promise<${typeText(form ? unitedType(form, coroutineBody) : ANY)}>`;
  if (kind === 'generator') {
    const yielded = form ? unitedType(form, yieldedValue) : ANY;
    return `IterableIterator<${isPredicateResult(yielded) ? 'true | null' : typeText(yielded)}>`;
  }
  const body = definedBody(form);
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
  const isPredicate = isPredicateResult(definedBody(form)?.type ?? ANY);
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
    const exported = { name: each.name, local, typing, documentation: each.documentation };
    return { ...context.finish('effect', [statement], [local]), exported };
  });
}
