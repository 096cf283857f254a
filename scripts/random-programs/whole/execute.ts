import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { times } from './choices.ts';
import { filesOf, type Program } from './program.ts';

/** In milliseconds. A program that never ends then shows as a difference. */
const TIME_LIMIT = 180_000;

/** The standard input of every program. */
export const INPUT = times(200, (index) => `${'x'.repeat(index % 37)}\n`).join('');

/** Makes SBCL start as Conscribe does, and keeps its compiler's remarks out of the way. */
const SBCL_SETUP = `(progn
  (setf *print-pretty* nil)
  (unuse-package (remove (find-package :cl) (package-use-list *package*)))
  (proclaim '(sb-ext:muffle-conditions warning sb-ext:compiler-note)))`;

export type Mode = 'run' | 'build';

export interface Outcome {
  readonly output: string;
  /** What went wrong, if it did not end normally. */
  readonly failure?: string;
}

function outcomeOf(command: string, args: string[], cwd: string): Outcome {
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    cwd,
    input: INPUT,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8', CONSCRIBE_CACHE: join(cwd, '../cache') },
    maxBuffer: 2 ** 26,
    timeout: TIME_LIMIT,
    killSignal: 'SIGKILL',
  });
  if (stdout === null) throw error;
  return { output: stdout, failure: status === 0 ? undefined : `${error ?? stderr}` };
}

function withFiles(program: Program, use: (names: string[], cwd: string) => Outcome): Outcome {
  const root = mkdtempSync(join(tmpdir(), 'conscribe-random-'));
  try {
    const directory = join(root, 'program');
    mkdirSync(directory);
    const files = filesOf(program);
    for (const [name, text] of files) writeFileSync(join(directory, name), text);
    return use(
      files.map(([name]) => name),
      directory,
    );
  } finally {
    rmSync(root, { recursive: true });
  }
}

export function loadInSbcl(program: Program): Outcome {
  return withFiles(program, (names, directory) => {
    const flags = ['--noinform', '--non-interactive', '--no-sysinit', '--no-userinit'];
    const loads = names.flatMap((name) => ['--load', name]);
    return outcomeOf('sbcl', [...flags, '--eval', SBCL_SETUP, ...loads], directory);
  });
}

/** `compiler` is a built checkout. */
export function execute(program: Program, mode: Mode, compiler: string): Outcome {
  return withFiles(program, (names, directory) => {
    const node = (...args: string[]) => outcomeOf(process.execPath, args, directory);
    const cli = join(compiler, 'bin/conscribe.js');
    if (mode === 'run') return node(cli, 'run', ...names);
    const built = node(cli, 'build', '--minify', ...names, '-o', '../out.mjs');
    if (built.failure !== undefined) return built;
    if (built.output !== '') return { output: '', failure: 'The build printed.' };
    if (readdirSync(directory).length > names.length) {
      return { output: '', failure: 'The build wrote a file.' };
    }
    return node('../out.mjs');
  });
}
