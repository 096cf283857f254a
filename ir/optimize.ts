import { checkForms } from './checker.ts';
import { infer } from './inference/infer.ts';
import { type Lambda, loadFormLambdas, type TopLevelForm, type Unit } from './nodes.ts';
import { analyze } from './passes/analyze.ts';
import { splitEntries } from './passes/entries.ts';
import { deferFloatTraps } from './passes/float-traps.ts';
import { inlineHigherOrderCalls } from './passes/higher-order.ts';
import { resolveLocalCalls } from './passes/local-calls.ts';
import { prune } from './passes/prune.ts';
import { markReturnedExits } from './passes/returned-exits.ts';
import { seal } from './passes/seal.ts';
import { simplify } from './passes/simplify.ts';
import { loopTailCalls, loopTopLevelTailCalls } from './passes/tail-calls.ts';
import { mergeTemporaries } from './passes/temporaries.ts';
import { closeProgram } from './program/close.ts';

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
  /** The unit is all of a program, and `isSelfContained`. */
  readonly isClosed?: boolean;
  /** Runs only the passes that the language needs. Tests compare the two. */
  readonly isMinimal?: boolean;
}

const SIMPLIFY_ROUNDS = 3;

// These are installed, so that a program with no use for them does not link them.
let checker: typeof checkForms | undefined;
let sealing:
  | { seal: typeof seal; closeProgram: typeof closeProgram; higherOrderCalls: FormPass }
  | undefined;

/** Has the tree checked after every pass from now on. */
export function checkPasses(): void {
  checker = checkForms;
}

/** Has whole files sealed from now on. */
export function installSealing(): void {
  sealing = { seal, closeProgram, higherOrderCalls };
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

type FormPass = (form: TopLevelForm) => unknown;

const localCalls: FormPass = (form) => resolveLocalCalls(form.thunk);

const higherOrderCalls: FormPass = (form) => inlineHigherOrderCalls(form) && simplifyFully(form);

function tailCalls(form: TopLevelForm): void {
  analyze(form);
  loopTailCalls(form);
}

/** Runs the passes, and leaves the unit ready for the backend. */
export function optimizeUnit(unit: Unit, options: OptimizeOptions = {}): void {
  const loadForms = loadFormLambdas(unit).map(asForm);
  const forms = [...unit.forms, ...loadForms];
  const pass = (name: string, run: () => void): void => {
    run();
    checker?.(name, forms);
  };
  const eachForm = (passes: Record<string, FormPass>): void => {
    const steps = Object.entries(passes);
    // Taking one form through several passes keeps it in the processor's cache.
    for (const group of checker ? steps.map((step) => [step]) : [steps]) {
      pass(group[0][0], () => {
        for (const form of forms) for (const [, run] of group) run(form);
      });
    }
  };
  const separateEntries = (): void => {
    const counts = forms.map((form) => analyze(form).functions.length);
    if (counts.some((count) => count > 0)) splitEntries(forms);
  };
  const { otherUnits, isClosed, isMinimal, observer } = options;

  observer?.beforePasses(forms);
  if (isMinimal) {
    eachForm({ localCalls });
    pass('entries', separateEntries);
    eachForm({ tailCalls, analyze });
    return;
  }
  eachForm({ localCalls, simplifyFully });
  if (otherUnits !== undefined && sealing !== undefined) {
    const { seal: sealCalls, higherOrderCalls: inlining } = sealing;
    pass('seal', () => sealCalls(unit, otherUnits).forEach(simplifyFully));
    eachForm({ inlining });
  }
  pass('entries', separateEntries);
  pass('top-level tail calls', () => loopTopLevelTailCalls(unit.forms));
  eachForm({ tailCalls, simplifyFully });
  pass('entries', separateEntries);
  // Diagnostics say what holds of each function by itself, whatever the rest of a program passes it.
  if (observer || !isClosed) pass('infer', () => infer(forms));
  observer?.afterInference(forms);
  if (isClosed) {
    pass('close', () => sealing?.closeProgram(unit, loadForms));
    pass('infer', () => infer(forms));
  }
  // Merging temporaries leaves its analysis true, for the last passes and for the backend.
  eachForm({ prune, mergeTemporaries, deferFloatTraps });
  markReturnedExits(forms);
}
