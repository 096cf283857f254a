import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { CLI } from '../cli-path.ts';

export interface TestResult {
  readonly chapter: string;
  readonly name: string;
  readonly passed: boolean;
  /** What the test printed. */
  readonly details: string[];
}

export interface SuiteOptions {
  readonly directory: string;
  readonly chapters: readonly string[];
  readonly compile: boolean;
}

export interface SuiteResult {
  readonly tests: TestResult[];
  /** Errors in loading the tests, each of which may have hidden some. */
  readonly loadErrors: Set<string>;
}

const RUNNER = fileURLToPath(new URL('runner.lisp', import.meta.url));
const TEST_SECONDS = 60;

/** A test that crashes or hangs counts as failed, and a new process goes on after it. */
export async function runSuite(options: SuiteOptions): Promise<SuiteResult> {
  const result: SuiteResult = { tests: [], loadErrors: new Set() };
  let isFinished = false;
  while (!isFinished) isFinished = await runSession(options, result);
  return result;
}

async function runSession(options: SuiteOptions, result: SuiteResult): Promise<boolean> {
  const chapters = options.chapters.map((name) => JSON.stringify(name)).join(' ');
  const form = `(load ${JSON.stringify(RUNNER)})
    (conformance:run '(${chapters}) :compile ${options.compile ? 't' : 'nil'}
                     :skip ${result.tests.length})`;
  const child = spawn(process.execPath, [CLI, 'eval', form], {
    cwd: options.directory,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let chapter = '';
  let name: string | undefined;
  let details: string[] = [];
  let errorOutput: string[] = [];
  let isFinished = false;
  let timer: NodeJS.Timeout | undefined;

  const startTest = (text: string): void => {
    name = text;
    details = [];
    errorOutput = [];
    timer = setTimeout(() => {
      details.push(`Still running after ${TEST_SECONDS} seconds.`);
      child.kill('SIGKILL');
    }, TEST_SECONDS * 1000);
  };
  const endTest = (passed: boolean): void => {
    clearTimeout(timer);
    result.tests.push({ chapter, name: name ?? '', passed, details });
    name = undefined;
  };
  createInterface(child.stderr).on('line', (line) => errorOutput.push(line));
  createInterface(child.stdout).on('line', (line) => {
    const [, event, text] = /@@(\w+) (.*)$/.exec(line) ?? [];
    if (event === 'chapter') chapter = text;
    else if (event === 'unloadable') result.loadErrors.add(text);
    else if (event === 'test') startTest(text);
    else if (event === 'passed' || event === 'failed') endTest(event === 'passed');
    else if (event === 'finished') isFinished = true;
    else details.push(line);
  });
  await once(child, 'close');

  if (isFinished) return true;
  if (name === undefined) {
    result.loadErrors.add(
      `The suite stopped outside a test:\n${errorOutput.slice(-25).join('\n')}`,
    );
    return true;
  }
  details.push('The process ended.', ...errorOutput);
  endTest(false);
  return false;
}
