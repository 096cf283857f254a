import { checkForms } from './checker.ts';
import { infer } from './inference/infer.ts';
import { type Lambda, loadFormLambdas, type TopLevelForm, type Unit } from './nodes.ts';
import { analyze } from './passes/analyze.ts';
import { splitEntries } from './passes/entries.ts';
import { deferFloatTraps } from './passes/floats/defer.ts';
import { resolveLocalCalls } from './passes/local-calls.ts';
import { prune } from './passes/prune.ts';
import { simplify } from './passes/simplify.ts';
import { loopTailCalls, loopTopLevelTailCalls } from './passes/tail-calls.ts';
import { mergeTemporaries } from './passes/temporaries.ts';
import type { LiveProgram } from './program/liveness.ts';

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
  /** Given if the unit is all of a program, and that is self-contained. */
  readonly closed?: LiveProgram;
  /** Runs only the passes that the language needs. Tests compare the two. */
  readonly isMinimal?: boolean;
}

/** What a file gets, and a form given to `eval` does not. */
export interface FilePasses {
  readonly seal: (unit: Unit, otherUnits: readonly Unit[]) => void;
  readonly afterSealing: Record<string, FormPass>;
  readonly close: (unit: Unit, loadForms: readonly TopLevelForm[], live: LiveProgram) => void;
  readonly afterPruning: Record<string, FormPass>;
  readonly markReturnedExits: (forms: readonly TopLevelForm[]) => void;
}

const SIMPLIFY_ROUNDS = 3;

// These are installed, so that a program with no use for them does not link them.
let checker: typeof checkForms | undefined;
let filePasses: FilePasses | undefined;

/** Has the tree checked after every pass from now on. */
export function checkPasses(): void {
  checker = checkForms;
}

/** Has whole files given these passes from now on. */
export function installFilePasses(passes: FilePasses): void {
  filePasses = passes;
}

function asForm(thunk: Lambda): TopLevelForm {
  return { thunk, isMetadata: false, functions: [] };
}

export function simplifyFully(form: TopLevelForm): void {
  for (let round = 0; round < SIMPLIFY_ROUNDS; round++) {
    analyze(form);
    if (!simplify(form)) return;
  }
}

export type FormPass = (form: TopLevelForm) => unknown;

const localCalls: FormPass = (form) => resolveLocalCalls(form.thunk);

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
  const { otherUnits, closed, isMinimal, observer } = options;

  observer?.beforePasses(forms);
  if (isMinimal) {
    eachForm({ localCalls });
    pass('entries', separateEntries);
    eachForm({ tailCalls, analyze });
    return;
  }
  eachForm({ localCalls, simplifyFully });
  const forFile = otherUnits && filePasses;
  if (forFile) {
    pass('seal', () => forFile.seal(unit, otherUnits));
    eachForm(forFile.afterSealing);
  }
  pass('entries', separateEntries);
  pass('top-level tail calls', () => loopTopLevelTailCalls(unit.forms));
  eachForm({ tailCalls, simplifyFully });
  pass('entries', separateEntries);
  // Diagnostics say what holds of each function by itself, whatever the rest of a program passes it.
  if (observer || !closed) pass('infer', () => infer(forms));
  observer?.afterInference(forms);
  if (closed) {
    pass('close', () => forFile?.close(unit, loadForms, closed));
    pass('infer', () => infer(forms));
  }
  // Merging temporaries leaves its analysis true, for the last passes and for the backend.
  eachForm({ prune, mergeTemporaries, deferFloatTraps, ...forFile?.afterPruning });
  forFile?.markReturnedExits(forms);
}
