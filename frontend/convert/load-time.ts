import { constant, make, simpleLambda } from '../../ir/build.ts';
import { type Lambda, type Node, SpecialCell } from '../../ir/nodes.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import { LispSymbol, type Value } from '../../runtime-js/index.ts';
import { currentCompilation } from '../compilation.ts';
import { nullEnvironment } from '../environment.ts';
import { evaluateIn } from '../evaluation.ts';
import { currentScript } from '../script.ts';
import { convert } from './forms.ts';

const ALLOCATORS = new Set<PrimitiveName>(['cons', 'list', 'vector', '%constructor-site']);

/** Whether it makes no difference when the node is evaluated, or whether it is if nothing uses it. */
function isTimeless(node: Node): boolean {
  if (node.kind !== 'primitive') return node.kind === 'constant' || node.kind === 'lambda';
  const { name, effects } = node.primitive;
  const isInert = effects === 'pure' || ALLOCATORS.has(name);
  return isInert && node.args.every(isTimeless);
}

/**
 * Passes may move, copy or drop a `loadTimeValue` node. So any other value is computed by a
 * top-level form of its own, just ahead of the form that asks for it.
 */
export function convertLoadTimeValue([form]: Value[]): Node {
  const { isFile, unit } = currentCompilation();
  if (!isFile) return constant(evaluateIn(form, nullEnvironment));
  const value = convert(form, nullEnvironment);
  if (isTimeless(value)) return make('loadTimeValue', { lambda: simpleLambda(null, [], value) });
  const place = { symbol: new LispSymbol('LOAD-TIME-VALUE'), cell: new SpecialCell(true) };
  const thunk = simpleLambda(null, [], make('assignSpecial', { ...place, value }, value.span));
  const ahead = currentScript()?.add({ thunk, defines: [], wasEvaluated: false }) ?? [];
  for (const each of [...ahead.map(thunkOf), thunk]) {
    unit.forms.push({ thunk: each, isMetadata: false, functions: [] });
  }
  return make('readSpecial', place);
}

function thunkOf(form: Value): Lambda {
  return simpleLambda(null, [], convert(form, nullEnvironment));
}
