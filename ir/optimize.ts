// The passes that a file, or a whole program, gets.

import { infer } from './inference/infer.ts';
import type { LocalFunction, TopLevelForm, Unit } from './nodes.ts';
import { localCalls, separateEntries, settleCalls, simplifyFully } from './optimize-form.ts';
import { type Observer, PassRunner } from './pass-runner.ts';
import { sinkAccumulatorTraps } from './passes/floats/accumulators.ts';
import { dropImpossibleTraps } from './passes/floats/bounds.ts';
import { deferFloatTraps } from './passes/floats/defer.ts';
import { batchStoreTraps } from './passes/floats/stores.ts';
import { inlineHigherOrderCalls } from './passes/higher-order.ts';
import { prune } from './passes/prune.ts';
import { markReturnedExits } from './passes/returned-exits.ts';
import { seal } from './passes/seal.ts';
import { loopTopLevelTailCalls } from './passes/tail-calls.ts';
import { mergeTemporaries } from './passes/temporaries.ts';
import { closeProgram } from './program/close.ts';
import type { LiveProgram } from './program/liveness.ts';
import { describeInferredStorage } from './program/slot-cells.ts';
import { inferAsWritten } from './redefinition/as-written.ts';

export interface OptimizeOptions {
  readonly observer?: Observer;
  /** Whether calls within the unit are made direct where they can be. */
  readonly isFile?: boolean;
  /** Given if the unit is all of a program, and that is self-contained. */
  readonly closed?: LiveProgram;
}

/** The pass must be given the forms in order. */
function higherOrderPass(): (form: TopLevelForm) => void {
  const loaded = new Set<LocalFunction>();
  return (form) => {
    if (inlineHigherOrderCalls(form, loaded)) simplifyFully(form);
    for (const fn of form.functions) loaded.add(fn);
  };
}

/** Runs the passes, and leaves the unit ready for the backend. */
export function optimizeUnit(unit: Unit, options: OptimizeOptions = {}): void {
  const { isFile, closed, observer } = options;
  const run = new PassRunner(unit);
  observer?.beforePasses(run.forms);
  run.onEach({ localCalls, simplifyFully });
  if (isFile) run.onAll('seal', () => seal(unit, closed !== undefined).forEach(simplifyFully));
  run.onEach({ higherOrderCalls: higherOrderPass() });
  run.onAll('entries', separateEntries);
  run.onAll('top-level tail calls', () => loopTopLevelTailCalls(unit.forms));
  settleCalls(run);
  // Diagnostics say what holds of each function by itself, whatever the rest of a program passes it.
  const provisional = inferAsWritten(run.forms, Boolean(observer || unit.exports?.length));
  if (!provisional && (observer || !closed)) run.onAll('infer', infer);
  observer?.afterInference(run.forms);
  if (closed) run.onAll('close', () => closeProgram(unit, run.loadForms, closed));
  if (closed || provisional) run.onAll('infer', (forms) => infer(forms, provisional));
  run.onEach({
    prune,
    mergeTemporaries,
    deferFloatTraps,
    describeInferredStorage,
    dropImpossibleTraps,
    sinkAccumulatorTraps,
    batchStoreTraps,
  });
  run.onAll('returned exits', markReturnedExits);
}
