// Runs the suite's tests as built programs, which meet whole-program optimization and the linker.

import type { SuiteOptions, SuiteResult, TestResult } from '../session.ts';
import { type Batch, Batcher } from './batches.ts';
import { type Outcome, type Outcomes, runBatch } from './execute.ts';
import { readChapter, type Test } from './forms.ts';

/** Few enough that the linker leaves much out. The others all link the compiler anyway. */
const CLOSED_BATCH = 250;
const OPEN_BATCH = 800;

export interface BuiltResult extends SuiteResult {
  selfContained: number;
  /** The tests that cannot be written as text, or that fail even when their batch is loaded. */
  readonly apart: TestResult[];
}

function batchesOf(tests: readonly Test[], isClosed: boolean): Batch[] {
  const size = isClosed ? CLOSED_BATCH : OPEN_BATCH;
  return Array.from({ length: Math.ceil(tests.length / size) }, (_, index) => ({
    tests: tests.slice(index * size, (index + 1) * size),
    isClosed,
  }));
}

function runChapter(directory: string, chapter: string, result: BuiltResult): void {
  const forms = readChapter(directory, chapter);
  const batcher = new Batcher(forms);
  const tests = forms.tests.filter(({ text }) => text !== '');
  const settled: Outcomes = new Map();
  const failures: Outcomes = new Map();

  const unsettled = () => tests.filter((test) => !settled.has(test));
  const build = (batch: Batch): Test[] => {
    const outcomes = [...runBatch(directory, batcher, batch, true)].filter(
      ([test]) => !settled.has(test),
    );
    for (const [test, outcome] of outcomes) {
      (outcome.status === 'passed' ? settled : failures).set(test, outcome);
    }
    return outcomes.map(([test]) => test).filter((test) => !settled.has(test));
  };
  // A failure counts if the test passes when it is loaded. If not, the batch may be at fault.
  const confirm = (batch: Batch, suspects: readonly Test[]): void => {
    const loaded = suspects.length > 0 ? runBatch(directory, batcher, batch, false) : undefined;
    for (const test of suspects) {
      if (loaded?.get(test)?.status === 'passed') settled.set(test, failures.get(test) as Outcome);
    }
  };
  for (const batch of batchesOf(
    tests.filter((test) => batcher.isClosed(test)),
    true,
  )) {
    // A form that is meant to be malformed cannot be compiled in place.
    const suspects = build(batch).filter((test) => failures.get(test)?.status === 'failed');
    confirm({ ...batch, tests: suspects }, suspects);
  }
  batchesOf(unsettled(), false).forEach(build);
  // A test may count on those before it in its file, so the rest go with all of theirs.
  const files = new Set(unsettled().map(({ file }) => file));
  for (const batch of batchesOf(
    tests.filter(({ file }) => files.has(file)),
    false,
  )) {
    confirm(batch, build(batch));
  }

  for (const test of forms.tests) {
    const outcome = settled.get(test);
    const details = (outcome ?? failures.get(test))?.details ?? ['It cannot be written as text.'];
    const passed = outcome?.status === 'passed';
    (outcome ? result.tests : result.apart).push({ chapter, name: test.name, passed, details });
    if (outcome?.isSelfContained) result.selfContained++;
  }
}

export function runBuiltSuite({ directory, chapters }: SuiteOptions): BuiltResult {
  const result: BuiltResult = { tests: [], loadErrors: new Set(), selfContained: 0, apart: [] };
  for (const chapter of chapters) runChapter(directory, chapter, result);
  return result;
}
