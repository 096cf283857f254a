// Times hello world from start to exit, beside Node doing nothing.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../scripts/cli-path.ts';
import { type CommandLine, execute, NODE, printRow } from './measure.ts';

const ROUNDS = 31;

function elapsed(command: CommandLine, cache: string): number {
  const start = performance.now();
  // Reading certificates would lengthen every start alike, and so flatter the ratios.
  execute(command, { ...process.env, NODE_EXTRA_CA_CERTS: undefined, CONSCRIBE_CACHE: cache });
  return performance.now() - start;
}

export function measureStartUp(scratch: string): void {
  const [source, module] = ['hello.lisp', 'hello.mjs'].map((name) => join(scratch, name));
  writeFileSync(source, '(format t "Hello, world!~%")');
  execute([NODE, CLI, 'build', source, '-o', module, '--minify']);
  const commands: [label: string, command: CommandLine][] = [
    ['node -e 1', [NODE, '-e', '1']],
    ['built hello world', [NODE, module]],
    ['run, first time', [NODE, CLI, 'run', source]],
    ['run, again', [NODE, CLI, 'run', source]],
  ];
  // They take turns, so that a busy spell slows them all.
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    commands.map(([, line]) => elapsed(line, join(scratch, `cache-${round}`))),
  );
  const best = commands.map((_, index) => Math.min(...rounds.map((round) => round[index])));
  printRow('start-up', '/ Node', 'ms');
  for (const [index, [label]] of commands.entries()) {
    printRow(label, (best[index] / best[0]).toFixed(2), best[index].toFixed(0));
  }
  console.log();
}
