// Runs a checkout of Paul Dietz's ANSI test suite, and reports by chapter.

import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { type BuiltResult, runBuiltSuite } from './built/suite.ts';
import { runSuite, type SuiteResult } from './session.ts';

const DETAIL_LINES = 14;
const DETAIL_WIDTH = 300;

const command: Command = new Command('npm run conformance --')
  .argument('<directory>', 'a checkout of ansi-test, which is left as it is')
  .option('--chapter <names...>', 'run only these chapters')
  .option('--compile', 'compile each test, as compileit.lsp does')
  .option('--built', 'build the tests as programs, in batches')
  .option('--brief', 'name the failing tests without their details')
  .parse();
const flags = command.opts<{
  chapter?: string[];
  compile?: boolean;
  built?: boolean;
  brief?: boolean;
}>();

function chaptersToRun(checkout: string): string[] {
  const loader = join(checkout, 'gclload2.lsp');
  if (!existsSync(loader)) command.error(`${checkout} is not a checkout of ansi-test.`);
  const loads = readFileSync(loader, 'utf8').matchAll(/^\(load "(.+)\/load\.lsp"\)/gm);
  const all = [...loads].map(([, name]) => name);
  const unknown = flags.chapter?.find((name) => !all.includes(name));
  if (unknown) command.error(`There is no chapter ${unknown}. Choose from: ${all.join(', ')}.`);
  return flags.chapter ?? all;
}

function report({ tests, loadErrors }: SuiteResult, chapters: string[]): void {
  for (const { name, details } of tests.filter((test) => !test.passed)) {
    console.log(`FAIL ${name}`);
    for (const line of flags.brief ? [] : details.slice(0, DETAIL_LINES)) {
      if (!/^Test .* failed$/.test(line)) console.log(`  ${line.slice(0, DETAIL_WIDTH)}`);
    }
  }
  for (const error of loadErrors) console.log(`LOAD ERROR ${error}`);
  const printRow = (label: string, total: unknown, failed: unknown): void =>
    console.log(`${label.padEnd(24)}${String(total).padStart(7)}${String(failed).padStart(8)}`);
  const printCounts = (label: string, group: typeof tests): void =>
    printRow(label, group.length, group.filter((test) => !test.passed).length);
  printRow('Chapter', 'Tests', 'Failed');
  for (const chapter of chapters) {
    printCounts(
      chapter,
      tests.filter((test) => test.chapter === chapter),
    );
  }
  printCounts('total', tests);
}

function reportBatches({ selfContained, apart }: BuiltResult): void {
  for (const { name, details } of apart) {
    console.log(
      `APART ${name}${flags.brief ? '' : `: ${details.join(' ').slice(0, DETAIL_WIDTH)}`}`,
    );
  }
  console.log(`${selfContained} ran in self-contained programs, and ${apart.length} are apart`);
}

const [checkout] = command.args;
const chapters = chaptersToRun(checkout);
const directory = mkdtempSync(join(tmpdir(), 'conscribe-conformance-'));
try {
  // The suite writes compiled files and test data among its sources.
  cpSync(checkout, directory, { recursive: true, filter: (path) => !/\.(git|fasl)$/.test(path) });
  const start = performance.now();
  const options = { directory, chapters, compile: flags.compile ?? false };
  const built = flags.built ? runBuiltSuite(options) : undefined;
  const result = built ?? (await runSuite(options));
  report(result, chapters);
  if (built) reportBatches(built);
  console.log(`${((performance.now() - start) / 1000).toFixed(1)} seconds`);
  if (result.loadErrors.size > 0 || result.tests.some((test) => !test.passed)) process.exitCode = 1;
} finally {
  rmSync(directory, { recursive: true, force: true });
}
