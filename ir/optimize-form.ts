// The passes that evaluated code gets. They stand apart from a file's, in optimize.ts, so that a
// program that only evaluates does not link those.

import { inferEach } from './inference/infer-form.ts';
import type { TopLevelForm, Unit } from './nodes.ts';
import { type Observer, PassRunner } from './pass-runner.ts';
import { analyze } from './passes/analyze.ts';
import { splitEntries } from './passes/entries.ts';
import { deferFloatTraps } from './passes/floats/defer.ts';
import { resolveLocalCalls } from './passes/local-calls.ts';
import { markTailCalls } from './passes/proper-tail-calls.ts';
import { prune } from './passes/prune.ts';
import { simplify } from './passes/simplify.ts';
import { loopTailCalls } from './passes/tail-calls.ts';
import { mergeTemporaries } from './passes/temporaries.ts';

const SIMPLIFY_ROUNDS = 3;

export function simplifyFully(form: TopLevelForm): void {
  for (let round = 0; round < SIMPLIFY_ROUNDS; round++) {
    analyze(form);
    if (!simplify(form)) return;
  }
}

export function localCalls(form: TopLevelForm): void {
  resolveLocalCalls(form.thunk);
}

function tailCalls(form: TopLevelForm): void {
  analyze(form);
  loopTailCalls(form);
}

export function separateEntries(forms: TopLevelForm[]): void {
  const counts = forms.map((form) => analyze(form).functions.length);
  if (counts.some((count) => count > 0)) splitEntries(forms);
}

/** Turns tail calls into loops, and gives each function that is left one calling convention. */
export function settleCalls(run: PassRunner): void {
  run.onEach({ tailCalls, simplifyFully });
  run.onAll('entries', separateEntries);
  run.onAll('proper tail calls', markTailCalls);
}

/** Leaves a unit of one form, given to `eval` or `compile`, ready for the backend. */
export function optimizeForm(unit: Unit, observer?: Observer): void {
  const run = new PassRunner(unit);
  observer?.beforePasses(run.forms);
  run.onEach({ localCalls, simplifyFully });
  run.onAll('entries', separateEntries);
  settleCalls(run);
  run.onAll('infer', inferEach);
  observer?.afterInference(run.forms);
  // Merging temporaries leaves its analysis true, for the last passes and for the backend.
  run.onEach({ prune, mergeTemporaries, deferFloatTraps });
}

/** Runs only the passes that the language needs. Tests compare its output with the others'. */
export function optimizeMinimally(unit: Unit, observer?: Observer): void {
  const run = new PassRunner(unit);
  observer?.beforePasses(run.forms);
  run.onEach({ localCalls });
  run.onAll('entries', separateEntries);
  run.onEach({ tailCalls });
  run.onAll('proper tail calls', markTailCalls);
  run.onEach({ analyze });
}
