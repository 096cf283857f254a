// Runs the suite's tests as built programs, which meet whole-program optimization and the linker.

import type { SuiteOptions, SuiteResult, TestResult } from '../session.ts';
import { type Batch, Batcher } from './batches.ts';
import { type Outcomes, runBatch } from './execute.ts';
import { readChapter, type Test } from './forms.ts';

/** Few enough that the linker leaves much out. The others all link the compiler anyway. */
const CLOSED_BATCH = 120;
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
  const reasons = new Map<Test, string[]>();

  // A failure counts if the same program passes when it is loaded. If not, the batch may be at fault.
  const tryBatch = (batch: Batch): void => {
    const built = [...runBatch(directory, batcher, batch, true)].filter(
      ([test]) => !settled.has(test),
    );
    const isSuspect = built.some(
      ([, { status }]) => status === 'failed' || (status === 'unbuilt' && !batch.isClosed),
    );
    const loaded = isSuspect ? runBatch(directory, batcher, batch, false) : undefined;
    for (const [test, outcome] of built) {
      const mayCount = outcome.status === 'failed' || !batch.isClosed;
      const isFault = mayCount && loaded?.get(test)?.status === 'passed';
      if (outcome.status === 'passed' || isFault) settled.set(test, outcome);
      else reasons.set(test, outcome.details);
    }
  };
  const closed = new Set(tests.filter((test) => batcher.isClosed(test)));
  batchesOf([...closed], true).forEach(tryBatch);
  // A test may count on those before it in its file, so the rest go with all of theirs.
  const files = new Set(tests.filter((test) => !settled.has(test)).map(({ file }) => file));
  batchesOf(
    tests.filter(({ file }) => files.has(file)),
    false,
  ).forEach(tryBatch);

  for (const test of forms.tests) {
    const outcome = settled.get(test);
    const details = outcome?.details ?? reasons.get(test) ?? ['It cannot be written as text.'];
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
