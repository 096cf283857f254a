// Times Debian's libraries beside SBCL: building them, and programs that use them.

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../scripts/cli-path.ts';
import {
  type CommandLine,
  execute,
  type Measurement,
  measureInTurn,
  NODE,
  printRow,
  ROOT,
  resourcesOf,
} from './measure.ts';

/** Each has a program of the same name. */
export const WORKLOADS = ['cl-ppcre', 'esrap', 'yason'];

const BUILT_SYSTEMS = ['alexandria', 'cl-ppcre'];

/** Both compilers keep what they compile under XDG_CACHE_HOME. */
function withCache(cache: string, command: CommandLine): CommandLine {
  return ['env', '-u', 'CONSCRIBE_CACHE', `XDG_CACHE_HOME=${cache}`, ...command];
}

function sbclCommand(systems: string[], forms: string[] = []): CommandLine {
  const loads = ['(require :asdf)', ...systems.map((name) => `(asdf:load-system "${name}")`)];
  const options = [...loads, ...forms].flatMap((form) => ['--eval', form]);
  return ['sbcl', '--noinform', '--non-interactive', '--no-userinit', ...options];
}

function buildCommand(systems: string[], files: string[], module: string): CommandLine {
  const options = systems.flatMap((name) => ['--system', name]);
  return [NODE, CLI, 'build', ...options, ...files, '-o', module];
}

function timed(command: CommandLine): { elapsed: number; seconds?: number; megabytes?: number } {
  const start = performance.now();
  const { seconds, peakMegabytes } = resourcesOf(command);
  return { elapsed: (performance.now() - start) / 1000, seconds, megabytes: peakMegabytes };
}

/** SBCL's ASDF comes compiled, and so does Conscribe's once the package has been prepared. */
export function measureLibraryBuild(scratch: string, usesSbcl: boolean): void {
  execute(['npm', '--prefix', ROOT, 'run', 'build:asdf']);
  const [cache, source] = ['cold-cache', 'uses-both.lisp'].map((name) => join(scratch, name));
  writeFileSync(source, '(print (alexandria:flatten (list (ppcre:split "," "a,b"))))');
  const build = withCache(cache, buildCommand(BUILT_SYSTEMS, [source], join(scratch, 'both.mjs')));
  const sbcl = usesSbcl ? timed(withCache(cache, sbclCommand(BUILT_SYSTEMS))) : undefined;
  const rows = { 'SBCL, cold': sbcl, 'cold build': timed(build), 'no change': timed(build) };
  rmSync(cache, { recursive: true });
  printRow(BUILT_SYSTEMS.join(' + '), '/ SBCL', 'seconds', 'CPU', 'MB');
  for (const [label, row] of Object.entries(rows)) {
    if (row === undefined) continue;
    const ratio = sbcl && (row.elapsed / sbcl.elapsed).toFixed(2);
    printRow(
      label,
      ratio,
      row.elapsed.toFixed(2),
      row.seconds?.toFixed(2),
      row.megabytes?.toFixed(0),
    );
  }
  console.log();
}

export function measureWorkload(
  system: string,
  scratch: string,
  usesSbcl: boolean,
  runs: number,
): void {
  const pathOf = (name: string): string => join(ROOT, 'bench/libraries', name);
  const files = ['data', system, 'rounds'].map((name) => pathOf(`${name}.lisp`));
  const checksum = readFileSync(pathOf(`${system}.out`), 'utf8').trim();
  const [cache, module] = ['cache', `${system}.mjs`].map((name) => join(scratch, name));
  execute(withCache(cache, [...buildCommand([system], files, module), '--minify']));
  const fasl = JSON.stringify(join(scratch, 'workload.fasl'));
  const loads = files.map(
    (file) => `(load (compile-file ${JSON.stringify(file)} :output-file ${fasl}))`,
  );
  const native = usesSbcl ? withCache(cache, sbclCommand([system], loads)) : undefined;
  const [lisp, sbcl] = measureInTurn([[NODE, module], native], checksum, runs) as [
    Measurement,
    Measurement?,
  ];
  printRow(
    `libraries/${system}`,
    undefined,
    sbcl && (lisp.milliseconds / sbcl.milliseconds).toFixed(2),
    ...[lisp, undefined, sbcl].map((result) => result?.milliseconds.toFixed(0)),
    lisp.peakMegabytes?.toFixed(0),
  );
}
