import type { LispSymbol } from '../../runtime-js/index.ts';
import type { TopLevelForm, Unit } from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import { Exposure } from './exposure.ts';
import { isUsersSymbol } from './ownership.ts';

/** What can run of a whole program: all but the definitions that nothing but macros can use. */
export interface LiveProgram {
  readonly forms: readonly TopLevelForm[];
  readonly exposure: Exposure;
}

/** The linker goes by name too, which takes in both a function and its setter. */
function nameOf(cell: LispSymbol): string {
  return (cell.getter ?? cell).name;
}

/** The unit must not have been optimized, so that every call still names its function. */
export function liveProgramOf(unit: Unit): LiveProgram {
  const exposure = new Exposure({ readsStructures: false });
  const waiting = new Map<string, TopLevelForm[]>();
  const forms: TopLevelForm[] = [];
  const add = (form: TopLevelForm): void => {
    forms.push(form);
    exposure.addLambdas(lambdasOf(form));
  };
  const wake = (name: string): void => {
    waiting.get(name)?.forEach(add);
    waiting.delete(name);
  };

  exposure.addRoots(unit);
  for (const form of unit.forms) {
    const { defines } = form;
    if (defines !== undefined && isUsersSymbol(defines)) {
      waiting.set(nameOf(defines), [...(waiting.get(nameOf(defines)) ?? []), form]);
    } else if (!form.isMetadata) {
      add(form);
    }
  }
  for (let count = -1; count !== forms.length; ) {
    count = forms.length;
    exposure.addHiddenNames();
    // A set's iterator sees what is added to it.
    for (const cell of exposure.functions) wake(nameOf(cell));
    for (const name of exposure.formatNames) wake(name);
  }
  return { forms, exposure };
}
