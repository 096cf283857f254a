import type { Cell, LocalFunction, Node, NodeOf } from '../nodes.ts';
import type { Type } from '../types/lattice.ts';

/** What the walker asks of whoever keeps the types of functions and cells. */
export interface CallGraph {
  /** Adds a call's argument types. Returns whether they are new. */
  addArguments(target: LocalFunction, types: readonly Type[]): boolean;
  argumentsOf(target: LocalFunction): readonly Type[] | undefined;
  /** Adds what the body returns. Returns whether it is new. */
  addResult(target: LocalFunction, body: Node): boolean;
  /** The copy of a top-level function that suits these arguments, or the function itself. */
  versionFor(target: LocalFunction, types: readonly Type[], isFirstVisit: boolean): LocalFunction;
  callTopLevel(target: LocalFunction, hasNewArguments: boolean): void;
  /** What is written to general arrays of unknown origin. */
  readonly strayElements: Cell;
  readCell(cell: Cell): Type;
  addToCell(cell: Cell, type: Type): void;
}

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
