import { Command, Option } from 'commander';
import { compareBatch, type Reference } from './compare.ts';
import { fileFor } from './program.ts';
import { VARIANTS, type Variant } from './variants.ts';

const SHOWN_PER_BATCH = 4;

const { seed, count, batch, against, variant, print } = new Command('npm run random-programs --')
  .description('Compare what optimized random programs print with a reference.')
  .option('--seed <number>', 'the first program', Number, 0)
  .option('--count <number>', 'how many programs', Number, 1000)
  .option(
    '--batch <number>',
    'how many share a file; with few, inferred types are narrower',
    Number,
    500,
  )
  .addOption(
    new Option('--against <reference>').choices(['unoptimized', 'sbcl']).default('unoptimized'),
  )
  .addOption(
    new Option('--variant <kind>', 'redefine functions as well, or ask for tail calls')
      .choices(VARIANTS)
      .default('plain'),
  )
  .option('--print', 'print the programs instead of running them')
  .parse()
  .opts<{
    seed: number;
    count: number;
    batch: number;
    against: Reference;
    variant: Variant;
    print?: boolean;
  }>();

function compareAll(): void {
  let differing = 0;
  for (let first = seed; first < seed + count; first += batch) {
    const { differences } = compareBatch(
      first,
      Math.min(batch, seed + count - first),
      against,
      variant,
    );
    differing += differences.length;
    for (const { expected, actual } of differences.slice(0, SHOWN_PER_BATCH)) {
      console.log(`${against}: ${expected}\noptimized: ${actual}\n`);
    }
  }
  console.log(`${count} programs, ${differing} differing lines`);
  process.exitCode = differing === 0 ? 0 : 1;
}

if (print) console.log(fileFor(seed, count, variant));
else compareAll();
