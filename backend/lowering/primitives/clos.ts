import type { Node, NodeOf } from '../../../ir/nodes.ts';
import type { LispSymbol, Value } from '../../../runtime-js/index.ts';
import * as js from '../estree.ts';
import type { ChunkBuilder, ModuleScope } from '../module-scope.ts';
import { camelCase, capitalize } from '../names.ts';
import { held } from '../representations.ts';
import type { OpenCoder, OpenCoders } from './coder.ts';

/** The fields of a `CallCache`. */
const CACHE_ENTRIES = [
  ['shapeA', 'methodA'],
  ['shapeB', 'methodB'],
  ['shapeC', 'methodC'],
  ['shapeD', 'methodD'],
];

const constantsOf = (args: Node[]) => args.map((arg) => (arg as NodeOf<'constant'>).value as Value);

function dispatcherFunction(
  cell: LispSymbol,
  count: number,
  passesDepth: boolean,
  module: ModuleScope,
  chunk: ChunkBuilder,
): js.Expression {
  const cache = module.hoistUnder([cell, 'cache'], `${camelCase(cell.name)}Cache`, chunk, (own) =>
    js.construct(own.use('CallCache'), []),
  );
  chunk.functions.add(cell);
  const symbol = module.literals.opaque(cell, chunk);
  const args = Array.from({ length: count }, (_, index) => js.id(`a${index}`));
  const shape = js.id('shape');
  const call = (method: js.Expression) =>
    passesDepth ? js.callOn(js.receiver(), method, args) : js.call(method, args);
  const attempts = CACHE_ENTRIES.map(([shapeField, methodField]) =>
    js.ifStatement(js.binary(shape, '===', js.member(cache, shapeField)), [
      js.returnStatement(call(js.member(cache, methodField))),
    ]),
  );
  const selected = chunk.call('selectAndCache', cache, symbol, shape, ...args.slice(0, 2));
  return js.func(undefined, args, [
    js.declare('const', shape, js.optionalMember(args[0], 'classShape')),
    ...attempts,
    js.returnStatement(call(selected)),
  ]);
}

/** A file has one function for its calls of a generic function with some number of arguments. */
const dispatcher: OpenCoder = ({ args }, context) => {
  const [cell, count] = constantsOf(args) as [LispSymbol, number];
  const { module } = context;
  const name = `call${capitalize(camelCase(cell.name))}`;
  const passesDepth = context.tailDepth !== undefined;
  const build = (chunk: ChunkBuilder) =>
    dispatcherFunction(cell, count, passesDepth, module, chunk);
  return held('value', module.hoistUnder([cell, count, passesDepth], name, context, build));
};

const slotSite: OpenCoder = ({ args }, context) => {
  const parts = constantsOf(args);
  const { module } = context;
  const name = `${camelCase((parts[1] as LispSymbol).name)}Site`;
  const build = (chunk: ChunkBuilder) =>
    js.construct(
      chunk.use('SlotSite'),
      parts.map((part) => module.literals.data(part, chunk)),
    );
  return held('value', module.hoistUnder(parts, name, context, build));
};

export function closCoders(): OpenCoders {
  return {
    '%generic-caller': dispatcher,
    '%slot-site': slotSite,
    '%same-variable': () => held('boolean', js.literal(false)),
  };
}
