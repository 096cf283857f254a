import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../../cli-path.ts';
import type { Batch, Batcher } from './batches.ts';
import type { Test } from './forms.ts';

const BATCH_SECONDS = 300;
const OPEN_PROGRAM = 'This program is open.';

export interface Outcome {
  readonly status: 'passed' | 'failed' | 'unbuilt';
  readonly details: string[];
  readonly isSelfContained?: boolean;
}

export type Outcomes = Map<Test, Outcome>;

function node(directory: string, ...args: string[]) {
  return spawnSync(process.execPath, args, {
    cwd: join(directory, 'sandbox'),
    encoding: 'utf8',
    input: '',
    maxBuffer: 2 ** 28,
    timeout: BATCH_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
}

/** The tests in which the compiler has found errors, with its words. */
function rejected(errors: string, forms: string[], tests: readonly Test[]): Outcomes {
  const formAtLine = forms.flatMap((text, index) => text.split('\n').map(() => index));
  const outcomes: Outcomes = new Map();
  for (const [message, line] of errors.matchAll(/batch\.lisp:(\d+):\d+: error.*/g)) {
    const test = tests[formAtLine[Number(line) - 1] - (forms.length - tests.length)];
    if (test) outcomes.set(test, { status: 'unbuilt', details: [message] });
  }
  return outcomes;
}

/** Of the tests that started. One that did not end has failed. */
function finished(output: string, errors: string, tests: readonly Test[]): Outcomes {
  const outcomes: Outcomes = new Map();
  for (const section of output.split(/^@@test /m).slice(1)) {
    const [name, ...lines] = section.trimEnd().split('\n');
    const test = tests.find((each) => each.name === name);
    const status = lines.some((line) => line.startsWith('@@passed')) ? 'passed' : 'failed';
    const hasEnded = lines.some((line) => line.startsWith('@@'));
    const details = hasEnded ? lines.slice(0, -1) : ['The process ended.', errors.slice(-300)];
    if (test) outcomes.set(test, { status, details });
  }
  return outcomes;
}

function attempt(directory: string, forms: string[], { tests, isClosed }: Batch, isBuilt: boolean) {
  const [source, program] = [join(directory, 'batch.lisp'), join(directory, 'batch.mjs')];
  writeFileSync(source, forms.join('\n'));
  if (!isBuilt) {
    const { stdout, stderr } = node(directory, CLI, 'eval', `(load ${JSON.stringify(source)})`);
    return { outcomes: finished(stdout, stderr, tests), errors: stderr };
  }
  // The compiler needs the deep stack that an executable has.
  const flags = isClosed ? ['--minify'] : ['--minify', '--executable'];
  const built = node(directory, CLI, 'build', ...flags, source, '-o', program);
  if (built.status !== 0)
    return { outcomes: rejected(built.stderr, forms, tests), errors: built.stderr };
  const isSelfContained = !readFileSync(program, 'utf8').includes(OPEN_PROGRAM);

  const { stdout, stderr } = node(directory, program);
  const entries = [...finished(stdout, stderr, tests)];
  const outcomes: Outcomes = new Map(
    entries.map(([test, outcome]) => [test, { ...outcome, isSelfContained }]),
  );
  return { outcomes, errors: stderr };
}

/** Builds or loads a batch, and again without the tests that kept the others from running. */
export function runBatch(directory: string, batcher: Batcher, batch: Batch, isBuilt: boolean) {
  const all: Outcomes = new Map();
  for (let { tests } = batch; tests.length > 0; tests = tests.filter((test) => !all.has(test))) {
    const rest = { ...batch, tests };
    const { outcomes, errors } = attempt(directory, batcher.formsOf(rest), rest, isBuilt);
    for (const [test, outcome] of outcomes) all.set(test, outcome);
    if (outcomes.size > 0) continue;
    const details = [errors.match(/^.*(: error|Unhandled|Error).*$/m)?.[0] ?? errors.slice(-300)];
    for (const test of tests) all.set(test, { status: 'unbuilt', details });
  }
  return all;
}
