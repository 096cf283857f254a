import { arrayStoreOf } from '../facts.ts';
import type { Cell, NodeOf } from '../nodes.ts';
import type { PrimitiveName } from '../primitive-names.ts';
import {
  ANY,
  arrayType,
  EMPTY,
  integerRange,
  intersection,
  isOnly,
  Kind,
  type Type,
  union,
} from '../types/lattice.ts';
import type { CallGraph } from './call-graph.ts';

// The type of a general array can name the places where it may have been made, each of which has a
// cell for its elements. A write to any other general array might be to any of them.

interface ElementGraph extends CallGraph {
  /** What is written to general arrays of unknown origin. */
  readonly strayElements: Cell;
}

const READERS = new Set<PrimitiveName>(['%vector-ref', 'aref', 'elt', 'row-major-aref']);

/** What `make-array` fills a general array with. */
const DEFAULT_ELEMENT = integerRange(0, 0);

function initialElements({ primitive: { name }, args }: NodeOf<'primitive'>): Type[] {
  if (name === 'vector') return args.map((arg) => arg.type);
  const [, , element, contents] = args.map(({ type }) =>
    type.kinds === Kind.MISSING ? undefined : type,
  );
  if (name !== '%make-array') return [element ?? DEFAULT_ELEMENT];
  // Such a vector may be extended.
  return [DEFAULT_ELEMENT, contents ? ANY : (element ?? EMPTY)];
}

function elementsOf(array: Type, graph: ElementGraph): Type {
  const cells = isOnly(array, Kind.ARRAY) ? array.array?.origins : undefined;
  if (cells === undefined) return ANY;
  return [graph.strayElements, ...(cells as Cell[])].reduce(
    (all, cell) => union(all, graph.readCell(cell)),
    EMPTY,
  );
}

function store({ kinds, array }: Type, element: Type, graph: ElementGraph): void {
  if (!(kinds & Kind.ARRAY) || (array?.element ?? 't') !== 't') return;
  for (const cell of (array?.origins as Cell[] | undefined) ?? [graph.strayElements]) {
    graph.addToCell(cell, element);
  }
}

/** Adds what an operation stores in general arrays, and sharpens the `type` of its result. */
export function throughElementCells(
  node: NodeOf<'primitive'>,
  type: Type,
  graph: ElementGraph,
): Type {
  const { primitive, args, elementCell } = node;
  const { name } = primitive;
  if (elementCell !== undefined) {
    for (const element of initialElements(node)) graph.addToCell(elementCell, element);
    const shape = { element: 't', dimensions: undefined, isSimple: false } as const;
    return intersection(type, arrayType({ ...shape, origins: [elementCell] }));
  }
  if (READERS.has(name)) return intersection(type, elementsOf(args[0].type, graph));
  const write = arrayStoreOf(primitive);
  if (write === undefined) return type;
  const source = write.source === undefined ? ANY : args[write.source].type;
  store(args[write.array].type, write.copies ? elementsOf(source, graph) : source, graph);
  return type;
}
