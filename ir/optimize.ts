import { checkForms } from './checker.ts';
import { infer } from './inference/infer.ts';
import type { Lambda, TopLevelForm, Unit } from './nodes.ts';
import { analyze } from './passes/analyze.ts';
import { splitEntries } from './passes/entries.ts';
import { deferFloatTraps } from './passes/float-traps.ts';
import { inlineHigherOrderCalls } from './passes/higher-order.ts';
import { resolveLocalCalls } from './passes/local-calls.ts';
import { prune } from './passes/prune.ts';
import { seal } from './passes/seal.ts';
import { simplify } from './passes/simplify.ts';
import { loopTailCalls } from './passes/tail-calls.ts';
import { mergeTemporaries } from './passes/temporaries.ts';

/** Looks at the forms, and changes nothing. */
export interface Observer {
  beforePasses(forms: readonly TopLevelForm[]): void;
  /** What inference has shown to be dead or doomed is still in the tree. */
  afterInference(forms: readonly TopLevelForm[]): void;
}

export interface OptimizeOptions {
  readonly observer?: Observer;
  /** The program's other files. If given, calls within the unit are made direct where they can be. */
  readonly otherUnits?: readonly Unit[];
  /** Runs only the passes that the language needs. Tests compare the two. */
  readonly isMinimal?: boolean;
}

const SIMPLIFY_ROUNDS = 3;

let checksPasses = false;

/** Has the tree checked after every pass from now on. */
export function checkPasses(): void {
  checksPasses = true;
}

function asForm(thunk: Lambda): TopLevelForm {
  return { thunk, isMetadata: false, functions: [] };
}

function simplifyFully(form: TopLevelForm): void {
  for (let round = 0; round < SIMPLIFY_ROUNDS; round++) {
    analyze(form);
    if (!simplify(form)) return;
  }
}

/** Runs the passes, and leaves the unit ready for the backend. */
export function optimizeUnit(unit: Unit, options: OptimizeOptions = {}): void {
  const loadForms = [...unit.loadForms.values()].flatMap((each) => [
    each.creation,
    each.initialization,
  ]);
  const forms = [...unit.forms, ...loadForms.map(asForm)];
  const pass = (name: string, run: () => void): void => {
    run();
    if (checksPasses) checkForms(name, forms);
  };
  const eachForm = (name: string, run: (form: TopLevelForm) => void): void =>
    pass(name, () => {
      for (const form of forms) run(form);
    });
  const separateEntries = (): void => {
    const counts = forms.map((form) => analyze(form).functions.length);
    if (counts.some((count) => count > 0)) splitEntries(forms);
  };
  const { otherUnits, isMinimal, observer } = options;

  observer?.beforePasses(forms);
  eachForm('local calls', (form) => resolveLocalCalls(form.thunk));
  if (!isMinimal) eachForm('simplify', simplifyFully);
  if (!isMinimal && otherUnits !== undefined) {
    pass('seal', () => seal(unit, otherUnits));
    eachForm('higher-order calls', (form) => {
      if (inlineHigherOrderCalls(form)) simplifyFully(form);
    });
  }
  pass('entries', separateEntries);
  eachForm('tail calls', (form) => {
    analyze(form);
    loopTailCalls(form);
  });
  if (!isMinimal) {
    eachForm('simplify', simplifyFully);
    pass('entries', separateEntries);
    pass('infer', () => infer(forms));
    observer?.afterInference(forms);
    eachForm('prune', prune);
    eachForm('temporaries', mergeTemporaries);
    // Merging temporaries leaves its analysis true, for this pass and for the backend.
    eachForm('float traps', deferFloatTraps);
  } else {
    eachForm('analyze', analyze);
  }
}
