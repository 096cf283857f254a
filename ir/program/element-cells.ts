import { LispString, type LispSymbol } from '../../runtime-js/index.ts';
import { arrayStoreOf } from '../facts.ts';
import { Cell, type NodeOf, type TopLevelForm } from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import type { PrimitiveName } from '../primitive-names.ts';
import { findPrimitive } from '../primitives.ts';
import { forEachNode } from '../traverse.ts';
import type { Exposure } from './exposure.ts';

const MAKERS = new Set<PrimitiveName>(['%make-vector', '%make-simple-array', '%make-array']);

/** The operand of `%make-array` that would make its elements those of another array. */
const DISPLACED_TO = 6;

function makesGeneralArray({ primitive: { name }, args }: NodeOf<'primitive'>): boolean {
  if (!MAKERS.has(name)) return name === 'vector';
  const [kind] = args;
  if (args.length > DISPLACED_TO) return false;
  return kind.kind === 'constant' && kind.value instanceof LispString && kind.value.text === 't';
}

/** Gives a cell to each place that makes a general array, unless a writer is used as an object. */
export function assignElementCells(forms: readonly TopLevelForm[], exposure: Exposure): void {
  const isWriter = (cell: LispSymbol) => {
    const primitive = findPrimitive(cell);
    return primitive !== undefined && arrayStoreOf(primitive) !== undefined;
  };
  const namesWriter = [...exposure.functions].some(
    (cell) => isWriter(cell) && exposure.data.has(cell.getter ?? cell),
  );
  if (namesWriter) return;
  const sites: NodeOf<'primitive'>[] = [];
  let hasIndirectWriter = false;
  for (const { body } of forms.flatMap(lambdasOf)) {
    forEachNode(body, (node) => {
      if (node.kind === 'primitive' && makesGeneralArray(node)) sites.push(node);
      if (node.kind === 'globalCall' || node.kind === 'globalFunction') {
        hasIndirectWriter ||= isWriter(node.symbol);
      }
    });
  }
  if (!hasIndirectWriter) for (const site of sites) site.elementCell = new Cell();
}
