import { constant } from '../build.ts';
import type { TopLevelForm, Unit } from '../nodes.ts';
import { type Exposure, exposureOf } from './exposure.ts';
import { isUsersSymbol } from './ownership.ts';
import { privatizeSpecials } from './private-specials.ts';

/** A function that is only ever called directly takes just the types that those calls pass. */
function dropUnusedEntry(form: TopLevelForm, { functions, formatNames, data }: Exposure): void {
  const { defines } = form;
  if (defines === undefined || !isUsersSymbol(defines)) return;
  const isNamed = data.has(defines.getter ?? defines) || formatNames.has(defines.name);
  if (isNamed || functions.has(defines) || form.functions.every((fn) => fn.isEntry)) return;
  form.functions = form.functions.filter((fn) => !fn.isEntry);
  form.thunk.body = constant(null);
}

/**
 * Makes use of having the whole of a self-contained program, whose entries have been split.
 * `loadForms` run at times that are not known.
 */
export function closeProgram(unit: Unit, loadForms: readonly TopLevelForm[]): void {
  const exposure = exposureOf(unit);
  for (const form of unit.forms) dropUnusedEntry(form, exposure);
  privatizeSpecials([...loadForms, ...unit.forms], exposure);
}
