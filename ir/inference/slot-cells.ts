import type { NodeOf } from '../nodes.ts';
import type { Type } from '../types/lattice.ts';
import type { CallGraph } from './call-graph.ts';

/** Adds what an operation on a structure stores, or gives the type of what it reads. */
export function throughSlotCells(
  { primitive: { name }, args, detail, slotCells = [] }: NodeOf<'primitive'>,
  graph: CallGraph,
): Type | undefined {
  const cell = slotCells[detail?.index ?? -1];
  if (cell && name === '%structure-ref') return graph.readCell(cell);
  if (cell && name === '%structure-set') graph.addToCell(cell, args[1].type);
  if (name !== '%new-structure') return undefined;
  for (const [index, each] of slotCells.entries())
    if (each) graph.addToCell(each, args[index].type);
  return undefined;
}
