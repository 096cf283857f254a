import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI } from '../cli-path.ts';
import { fileFor } from './program.ts';
import type { Variant } from './variants.ts';

/** In milliseconds. A batch that never ends then shows as a difference. */
const TIME_LIMIT = 600_000;

export type Reference = 'unoptimized' | 'sbcl';

export interface Difference {
  readonly expected: string | undefined;
  readonly actual: string | undefined;
}

function linesOf(command: string, args: string[], cwd: string): string[] {
  const { stdout, stderr, status } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: TIME_LIMIT,
  });
  return [
    ...stdout.trimEnd().split('\n'),
    ...(status === 0 ? [] : [`failed: ${stderr.slice(-600)}`]),
  ];
}

function referenceLines(reference: Reference, directory: string): string[] {
  if (reference === 'unoptimized') {
    const form =
      '(progn (declaim (optimize (compilation-speed 3))) (load "programs.lisp") (values))';
    return linesOf(process.execPath, [CLI, 'eval', form], directory);
  }
  // SBCL's evaluator is far quicker than its compiler on code that runs once.
  const form = '(let ((sb-ext:*evaluator-mode* :interpret)) (load "programs.lisp"))';
  return linesOf(
    'sbcl',
    ['--noinform', '--non-interactive', '--no-userinit', '--eval', form],
    directory,
  );
}

/** Runs the programs compiled and optimized, and gives the lines that differ from the reference's. */
export function compareBatch(
  firstSeed: number,
  count: number,
  reference: Reference,
  variant: Variant = 'plain',
) {
  const directory = mkdtempSync(join(tmpdir(), 'conscribe-random-'));
  try {
    writeFileSync(join(directory, 'programs.lisp'), fileFor(firstSeed, count, variant));
    const expected = referenceLines(reference, directory);
    const actual = linesOf(process.execPath, [CLI, 'run', 'programs.lisp'], directory);
    const pairs = Array.from(
      { length: Math.max(expected.length, actual.length) },
      (_, index): Difference => ({ expected: expected[index], actual: actual[index] }),
    );
    return {
      lines: pairs.length,
      differences: pairs.filter((pair) => pair.expected !== pair.actual),
    };
  } finally {
    rmSync(directory, { recursive: true });
  }
}
