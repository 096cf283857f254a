import {
  arrayToList,
  elementsOf,
  findStructure,
  type LispSymbol,
  SLOT_STORAGE,
  type StructureLayout,
  type Value,
} from '../../runtime-js/index.ts';
import { constant } from '../build.ts';
import type { Operation } from '../nodes.ts';
import { Cell, type Node, type NodeOf, type TopLevelForm } from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import { forEachNode } from '../traverse.ts';
import { soleFloatFormat } from '../types/lattice.ts';
import { READER_CONSTRUCTOR } from './exposure.ts';

/** The operands of `%define-structure`. */
const NAME = 0;
const SLOTS = 2;

function isDefinition(node: Node): node is Operation {
  return node.kind === 'primitive' && node.primitive.name === '%define-structure';
}

function operandOf({ args }: Operation, index: number): Value {
  return (args[index] as NodeOf<'constant'>).value as Value;
}

function forEachOperation(forms: readonly TopLevelForm[], action: (node: Operation) => void): void {
  for (const { body } of forms.flatMap(lambdasOf)) {
    forEachNode(body, (node) => {
      if (node.kind === 'primitive') action(node);
    });
  }
}

/** A program that does not read has no use for the constructor that `#S` calls. */
export function forgetReaderConstructors(forms: readonly TopLevelForm[]): void {
  forEachOperation(forms, (node) => {
    if (isDefinition(node)) node.args[READER_CONSTRUCTOR] = constant(null);
  });
}

/** Gives each slot a cell, so that its type is inferred from all that the program stores in it. */
export function assignSlotCells(forms: readonly TopLevelForm[]): void {
  const uses: [Operation, StructureLayout][] = [];
  const defined = new Set<StructureLayout>();
  let hasRedefinition = false;
  forEachOperation(forms, (node) => {
    const layout = isDefinition(node)
      ? findStructure(operandOf(node, NAME) as LispSymbol)
      : (node as Operation).detail?.layout;
    if (layout !== undefined) uses.push([node, layout]);
    if (layout === undefined || !isDefinition(node)) return;
    hasRedefinition ||= defined.has(layout);
    defined.add(layout);
  });
  if (hasRedefinition || uses.some(([, layout]) => !defined.has(layout))) return;

  const cells = new Map<StructureLayout, Cell[]>();
  const cellsOf = (layout: StructureLayout): Cell[] => {
    if (!cells.has(layout)) {
      const inherited = layout.parent ? cellsOf(layout.parent) : [];
      cells.set(
        layout,
        layout.slots.map((_, index) => inherited[index] ?? new Cell()),
      );
    }
    return cells.get(layout) as Cell[];
  };
  for (const [node, layout] of uses) {
    node.slotCells = cellsOf(layout).map((cell, index) =>
      layout.slots[index].storage === 'value' ? cell : undefined,
    );
  }
}

/** A slot that only ever holds floats of one format holds them raw, as if it had been declared. */
function storageOfCell({ type }: Cell): (typeof SLOT_STORAGE)[number] {
  return soleFloatFormat(type) ?? 'value';
}

/** Tells the runtime how the slots have turned out to be stored. */
export function describeInferredStorage(form: TopLevelForm): void {
  forEachOperation([form], (node) => {
    const { slotCells } = node;
    if (slotCells === undefined || !isDefinition(node)) return;
    const slots = elementsOf(operandOf(node, SLOTS)).map((slot, index) => {
      const cell = slotCells[index];
      if (cell === undefined) return slot;
      return arrayToList(elementsOf(slot).with(2, SLOT_STORAGE.indexOf(storageOfCell(cell))));
    });
    node.args[SLOTS] = { ...(node.args[SLOTS] as NodeOf<'constant'>), value: arrayToList(slots) };
  });
}
