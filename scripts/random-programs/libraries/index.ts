import { Command } from 'commander';
import { compareLibrary, WORLDS } from './compare.ts';
import { libraryFor } from './library.ts';

const flags = new Command('npm run random-programs:libraries --')
  .description(
    'Compare programs that are linked with part of a random library, and with all of it.',
  )
  .option('--seed <number>', 'the first library', Number, 0)
  .option('--count <number>', 'how many libraries', Number, 20)
  .option('--print', 'print the files instead of running them')
  .parse()
  .opts<{ seed: number; count: number; print?: boolean }>();

function print(seed: number): void {
  for (const [name, text] of Object.entries(libraryFor(seed, WORLDS))) {
    console.log(`;;; ${seed}, ${name}\n${text}`);
  }
}

function compare(seed: number): void {
  const { expected, actual } = compareLibrary(seed);
  const length = Math.max(expected.length, actual.length);
  const first = Array.from({ length }).findIndex((_, line) => expected[line] !== actual[line]);
  if (first >= 0) process.exitCode = 1;
  console.log(`${seed}: ${first < 0 ? 'the same' : `${actual[first]}, not ${expected[first]}`}`);
}

for (let seed = flags.seed; seed < flags.seed + flags.count; seed++) {
  (flags.print ? print : compare)(seed);
}
