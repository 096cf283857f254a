import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHECKOUT } from '../../cli-path.ts';
import { libraryFor } from './library.ts';

/** How many groups of forms, each with state of its own, a library has. */
export const WORLDS = 40;

export interface Comparison {
  /** What the program prints when its library is loaded whole. */
  readonly expected: string[];
  /** And what it prints when it is linked with what it can observe. */
  readonly actual: string[];
}

export function compareLibrary(seed: number): Comparison {
  const cwd = mkdtempSync(join(tmpdir(), 'conscribe-library-'));
  const linesOf = (command: string, last: string): string[] => {
    const args = [join(CHECKOUT, 'bin/conscribe.js'), command, '--system', 'random-library', last];
    return execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }).trim().split(/\s*\n/);
  };
  try {
    for (const [name, text] of Object.entries(libraryFor(seed, WORLDS))) {
      writeFileSync(join(cwd, name), text);
    }
    const expected = linesOf('eval', '(progn (load "main.lisp") (values))');
    return { expected, actual: linesOf('run', 'main.lisp') };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
