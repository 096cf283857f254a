import type { ImportedBinding } from '../../../ir/javascript.ts';
import type { Lambda, Node } from '../../../ir/nodes.ts';
import { isCallOf } from '../../../ir/operands.ts';
import { Kind, type Type } from '../../../ir/types/lattice.ts';
import * as js from '../estree.ts';
import { lowerAs } from '../expressions.ts';
import { ChunkBuilder } from '../module-scope.ts';
import { camelCase } from '../names.ts';
import { held } from '../representations.ts';
import type { OpenCoder, OpenCoders } from './coder.ts';

/** The code for strings, numbers and booleans, and for arrays and objects of those. */
export function dataLiteral(data: unknown): js.Expression {
  if (Array.isArray(data)) return js.array(data.map(dataLiteral));
  if (typeof data !== 'object') return js.literal(data as string | number | boolean);
  return {
    type: 'ObjectExpression',
    properties: Object.entries(data as object).map(([name, value]) => ({
      type: 'Property',
      key: js.id(name),
      value: dataLiteral(value),
      kind: 'init',
      method: false,
      shorthand: false,
      computed: false,
    })),
  };
}

/** Whether NIL, in a result of this type, is best read as `false`. */
export function isPredicateResult({ kinds }: Type): boolean {
  return kinds === (Kind.NULL | Kind.TRUE);
}

/** What JavaScript is told that a function returns. */
export function resultOf({ asWritten, body }: Lambda): Pick<Node, 'type' | 'more'> {
  return asWritten ?? body;
}

/** The function that a `%coroutine` runs. */
export function coroutineLambda(node: Node): Lambda | undefined {
  if (!isCallOf(node, '%coroutine')) return undefined;
  const [body] = node.args;
  return body.kind === 'lambda' ? body.lambda : undefined;
}

/** Whatever wraps the unit declares the reader, since only it knows how to import. */
const importReader: OpenCoder = ({ detail }, context) => {
  const binding = detail?.imported as ImportedBinding;
  const { module } = context;
  const words = (binding.name ?? '*').replace(/^(\*|default)$/, binding.specifier);
  const reader = module.names.fresh(`$${camelCase(words.replace(/[A-Z]/g, '-$&'))}Import`);
  const { line = 1, column = 0 } = context.locate(js.literal(null)).loc?.start ?? {};
  const imported = { ...binding, reader, line, column: column + 1 };
  module.chunks.push({ ...new ChunkBuilder().finish('effect', [], [reader]), imported });
  return held('value', binding.name === undefined ? js.literal(null) : context.refer(reader));
};

const startTask: OpenCoder = ({ args: [coroutine] }, context) => {
  const lambda = coroutineLambda(coroutine);
  if (lambda === undefined || !isPredicateResult(resultOf(lambda).type)) return undefined;
  const code = lowerAs(coroutine, 'value', context);
  return held('value', context.call('startTask', code, dataLiteral({ isPredicate: true })));
};

export function javascriptCoders(): OpenCoders {
  return {
    '%js-import': importReader,
    '%inline-js': ({ detail }) => held('value', detail?.inlineCode as js.Expression),
    '%with-js-signature': ({ args: [fn], detail }, context) => {
      const code = lowerAs(fn, 'value', context);
      return held('value', context.call('withJsSignature', code, dataLiteral(detail?.signature)));
    },
    '%start-task': startTask,
  };
}
