import { constant } from '../build.ts';
import type { TopLevelForm, Unit } from '../nodes.ts';
import { assignElementCells } from './element-cells.ts';
import { type Exposure, exposureOf } from './exposure.ts';
import { liveForms } from './liveness.ts';
import { isUsersSymbol } from './ownership.ts';
import { privatizeSpecials } from './private-specials.ts';
import { assignSlotCells, forgetReaderConstructors } from './slot-cells.ts';

/** JavaScript, and the metaobject protocol, can write to any structure or array that they are given. */
const FOREIGN_WRITERS = /\b(js|mop):|-js\b|^%(js-|import|start-|make-generator)/;

/** What is left of a function that nothing names takes just the types that direct calls pass. */
function dropUnusedEntry(form: TopLevelForm, { functions, formatNames, data }: Exposure): void {
  const { defines } = form;
  if (defines === undefined || !isUsersSymbol(defines)) return;
  const isNamed = data.has(defines.getter ?? defines) || formatNames.has(defines.name);
  if (isNamed || functions.has(defines)) return;
  form.functions = form.functions.filter((fn) => !fn.isEntry);
  form.thunk.body = constant(null);
}

/**
 * Makes use of having the whole of a self-contained program, whose entries have been split.
 * `loadForms` run at times that are not known.
 */
export function closeProgram(unit: Unit, loadForms: readonly TopLevelForm[]): void {
  const forms = [...loadForms, ...unit.forms];
  forgetReaderConstructors(forms);
  const exposure = exposureOf(unit, liveForms(unit));
  for (const form of unit.forms) dropUnusedEntry(form, exposure);
  privatizeSpecials(forms, exposure);
  const isShared = [...exposure.standardFunctions].some((name) => FOREIGN_WRITERS.test(name));
  if (isShared || unit.exports?.length) return;
  assignSlotCells(forms, exposure);
  assignElementCells(forms, exposure);
}
