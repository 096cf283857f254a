import type { LispSymbol } from '../../runtime-js/index.ts';
import { constant } from '../build.ts';
import type { TopLevelForm, Unit } from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import { forEachNode } from '../traverse.ts';
import { assignElementCells } from './element-cells.ts';
import type { Exposure } from './exposure.ts';
import type { LiveProgram } from './liveness.ts';
import { isUsersSymbol } from './ownership.ts';
import { privatizeSpecials } from './private-specials.ts';
import { assignSlotCells, forgetReaderConstructors } from './slot-cells.ts';

/** The function cells that the forms still go through, now that calls have been made direct. */
function cellsUsedBy(forms: readonly TopLevelForm[]): Set<LispSymbol> {
  const cells = new Set<LispSymbol>();
  for (const { body } of forms.flatMap(lambdasOf)) {
    forEachNode(body, (node) => {
      if (node.kind === 'globalCall' || node.kind === 'globalFunction') cells.add(node.symbol);
    });
  }
  return cells;
}

function isNamed(cell: LispSymbol, { data, formatNames }: Exposure): boolean {
  return data.has(cell.getter ?? cell) || formatNames.has(cell.name);
}

/** What is left of the function takes just the types that direct calls pass. */
function dropEntry(form: TopLevelForm): void {
  form.functions = form.functions.filter((fn) => !fn.isEntry);
  form.thunk.body = constant(null);
}

/**
 * Makes use of having the whole of a self-contained program, whose entries have been split.
 * `loadForms` run at times that are not known.
 */
export function closeProgram(
  unit: Unit,
  loadForms: readonly TopLevelForm[],
  { forms: liveForms, exposure }: LiveProgram,
): void {
  const forms = [...loadForms, ...unit.forms];
  forgetReaderConstructors(forms);
  const usedCells = cellsUsedBy([...loadForms, ...liveForms]);
  for (const form of unit.forms) {
    const { defines } = form;
    if (defines === undefined || !isUsersSymbol(defines)) continue;
    if (!usedCells.has(defines) && !isNamed(defines, exposure)) dropEntry(form);
  }
  privatizeSpecials(forms, exposure);
  // JavaScript can write to any structure or array that an export gives it.
  if (unit.exports?.length) return;
  if (!exposure.mayDo('writes structures')) assignSlotCells(forms);
  if (!exposure.mayDo('writes arrays')) assignElementCells(forms, exposure);
}
