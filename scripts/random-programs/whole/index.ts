// Compares whole random programs with SBCL, and keeps a small version of each that differs.

import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { CHECKOUT } from '../../cli-path.ts';
import { INPUT, loadInSbcl } from './execute.ts';
import { vocabularyOf } from './names.ts';
import { filesOf, KIND_NAMES, type Program, programFor } from './program.ts';
import { type Finding, judge, shrunk } from './search.ts';

const PROGRESS_EVERY = 50;

const flags = new Command('npm run random-programs:whole --')
  .description("Compare `run` and `build --minify` with SBCL's `load` on random programs.")
  .option('--seed <number>', 'the first program', Number, 0)
  .option('--count <number>', 'how many programs', Number, 100)
  .option('--minutes <number>', 'go on for this long instead', Number)
  .addOption(new Option('--kinds <names...>', 'only these probes').choices(KIND_NAMES))
  .option('--compiler <directory>', 'the built checkout to test', CHECKOUT)
  .option('--shrink <attempts>', 'how many smaller programs to try for a difference', Number, 100)
  .option('--keep <directory>', 'for what differs', join(tmpdir(), 'conscribe-differences'))
  .option('--print', 'print the programs instead of running them')
  .parse()
  .opts<{
    seed: number;
    count: number;
    minutes?: number;
    kinds?: string[];
    compiler: string;
    shrink: number;
    keep: string;
    print?: boolean;
  }>();

const compiler = resolve(flags.compiler);
const vocabulary = vocabularyOf(compiler);

function report(program: Program, finding: Finding): void {
  const { tag = 0, mode, expected, actual } = finding;
  const small = shrunk(program, finding, compiler, flags.shrink);
  const directory = join(flags.keep, `${program.seed}-${tag}`);
  mkdirSync(directory, { recursive: true });
  const files = [...filesOf(small), ['input', INPUT], ['expected', loadInSbcl(small).output]];
  for (const [name, text] of files) writeFileSync(join(directory, name), text);
  const kind = program.probes.get(tag)?.kind ?? 'program';
  console.log(`${directory} (${kind})\n  wanted: ${expected}\n  ${mode}: ${actual}`);
}

function search(): void {
  const counts = { programs: 0, probes: 0, refused: 0, differences: 0 };
  const minutes = () => performance.now() / 60_000;
  const printTotals = (): void => {
    const totals = Object.entries(counts).map(([name, count]) => `${count} ${name}`);
    console.log(`${totals.join(', ')}, in ${minutes().toFixed(1)} minutes`);
  };
  while (flags.minutes ? minutes() < flags.minutes : counts.programs < flags.count) {
    if (counts.programs > 0 && counts.programs % PROGRESS_EVERY === 0) printTotals();
    const program = programFor(flags.seed + counts.programs++, vocabulary, flags.kinds);
    const { findings, isRefused } = judge(program, compiler);
    counts.probes += program.probes.size;
    counts.refused += Number(isRefused);
    counts.differences += findings.length;
    for (const finding of findings) report(program, finding);
  }
  printTotals();
  process.exitCode = counts.differences === 0 ? 0 : 1;
}

function print(): void {
  for (let seed = flags.seed; seed < flags.seed + flags.count; seed++) {
    for (const [name, text] of filesOf(programFor(seed, vocabulary, flags.kinds))) {
      console.log(`;;; ${seed}, ${name}\n${text}`);
    }
  }
}

if (flags.print) print();
else search();
