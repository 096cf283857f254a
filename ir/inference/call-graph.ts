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
  /** Adds what an operation stores in slots or arrays, and sharpens the `type` of its result. */
  throughCells(node: NodeOf<'primitive'>, type: Type): Type;
  readCell(cell: Cell): Type;
  addToCell(cell: Cell, type: Type): void;
}
