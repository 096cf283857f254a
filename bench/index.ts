// Times each benchmark beside its JavaScript twin, and beside SBCL where that is installed.

import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command, Option } from 'commander';
import { CLI } from '../scripts/cli-path.ts';
import { measureLibraryBuild, measureWorkload, WORKLOADS } from './libraries.ts';
import {
  type CommandLine,
  execute,
  geometricMean,
  type Measurement,
  measure,
  measureInTurn,
  NODE,
  printRow,
  ROOT,
} from './measure.ts';
import { measureScaling } from './scaling.ts';
import { measureStartUp } from './start-up.ts';

const GROUPS = ['typed', 'plain', 'dynamic', 'extensions'].filter((group) =>
  existsSync(join(ROOT, 'bench', group)),
);

const command = new Command('npm run bench --')
  .argument(
    '[filters...]',
    'run only benchmarks whose group/name contains one of these; `scaling` runs only if named',
  )
  .addOption(
    new Option('--mode <mode>', 'how to deploy the Lisp')
      .choices(['build', 'compile', 'run'])
      .default('build'),
  )
  .option('--runs <count>', 'how often to run each program', Number, 5)
  .option('--no-sbcl', 'leave SBCL out')
  .option('--jscl <script>', 'add a column for JSCL, given the `jscl` script of its npm package')
  .parse();
const flags = command.opts<{ mode: string; runs: number; sbcl: boolean; jscl?: string }>();
const usesSbcl = flags.sbcl && spawnSync('sbcl', ['--version']).status === 0;
const scratch = mkdtempSync(join(tmpdir(), 'conscribe-bench-'));

function conscribeCommand(source: string): CommandLine {
  if (flags.mode === 'run') return [NODE, CLI, 'run', source];
  const module = join(scratch, `${basename(source, '.lisp')}.mjs`);
  const output = flags.mode === 'build' ? [module, '--minify'] : [scratch];
  execute([NODE, CLI, flags.mode, source, '-o', ...output]);
  return [NODE, module];
}

/** An extension is compared with the same work in standard Lisp, if there is such a version. */
function twinCommand(stem: string): CommandLine {
  const baseline = `${stem}.baseline.lisp`;
  return existsSync(baseline) ? conscribeCommand(baseline) : [NODE, `${stem}.mjs`];
}

function sbclCommand(source: string): CommandLine {
  const fasl = join(scratch, 'benchmark.fasl');
  const form = `(compile-file ${JSON.stringify(source)} :output-file ${JSON.stringify(fasl)})`;
  execute(['sbcl', '--non-interactive', '--no-userinit', '--eval', form]);
  return ['sbcl', '--script', fasl];
}

/** Undefined where JSCL can't run the program, gets another answer or takes too long. */
function jsclRatio(source: string, checksum: string, milliseconds: number): string | undefined {
  try {
    return (
      measure([NODE, flags.jscl as string, source], checksum).milliseconds / milliseconds
    ).toFixed(1);
  } catch {
    return undefined;
  }
}

interface Ratios {
  readonly twin: number;
  readonly sbcl: number | undefined;
}

function compare(name: string): Ratios {
  const stem = join(ROOT, 'bench', name);
  const checksum = readFileSync(`${stem}.out`, 'utf8').trim();
  const source = `${stem}.lisp`;
  const isPortable = !name.startsWith('extensions/');
  const commands = [
    conscribeCommand(source),
    twinCommand(stem),
    usesSbcl && isPortable ? sbclCommand(source) : undefined,
  ];
  const [lisp, twin, sbcl] = measureInTurn(commands, checksum, flags.runs) as [
    Measurement,
    Measurement,
    Measurement?,
  ];
  const ratios = {
    twin: lisp.milliseconds / twin.milliseconds,
    sbcl: sbcl && lisp.milliseconds / sbcl.milliseconds,
  };
  printRow(
    name,
    ratios.twin.toFixed(2),
    ratios.sbcl?.toFixed(2),
    ...[lisp, twin, sbcl].map((result) => result?.milliseconds.toFixed(0)),
    ...[lisp, twin].map((result) => result.peakMegabytes?.toFixed(0)),
    ...(flags.jscl ? [jsclRatio(source, checksum, lisp.milliseconds)] : []),
  );
  if (existsSync(`${stem}.baseline.lisp`) && existsSync(`${stem}.mjs`)) {
    const { milliseconds } = measure([NODE, `${stem}.mjs`], checksum);
    const times = [lisp.milliseconds, milliseconds].map((time) => time.toFixed(0));
    printRow(
      '  beside JavaScript',
      (lisp.milliseconds / milliseconds).toFixed(2),
      undefined,
      ...times,
    );
  }
  return ratios;
}

function isChosen(name: string): boolean {
  return command.args.length === 0 || command.args.some((part) => name.includes(part));
}

function compareGroup(group: string): void {
  const names = readdirSync(join(ROOT, 'bench', group))
    .filter((file) => file.endsWith('.lisp') && !file.endsWith('.baseline.lisp'))
    .map((file) => `${group}/${basename(file, '.lisp')}`)
    .filter(isChosen);
  const results = names.flatMap((name) => {
    try {
      return compare(name);
    } catch (error) {
      console.log(`${name} FAILED: ${(error as Error).message}`);
      process.exitCode = 1;
      return [];
    }
  });
  if (results.length === 0) return;
  const sbclRatios = results.flatMap(({ sbcl }) => sbcl ?? []);
  printRow(
    `${group} mean of ${results.length}`,
    geometricMean(results.map((ratios) => ratios.twin)).toFixed(2),
    sbclRatios.length > 0 ? geometricMean(sbclRatios).toFixed(2) : undefined,
  );
  console.log();
}

function compareLibraries(): void {
  try {
    for (const system of WORKLOADS) {
      if (isChosen(`libraries/${system}`)) measureWorkload(system, scratch, usesSbcl, flags.runs);
    }
    if (isChosen('libraries/build')) measureLibraryBuild(scratch, usesSbcl);
  } catch (error) {
    console.log(`libraries FAILED: ${(error as Error).message}`);
    console.log("They need Debian's cl-alexandria, cl-ppcre, cl-esrap and cl-yason.");
    process.exitCode = 1;
  }
}

try {
  mkdirSync(join(scratch, 'node_modules'));
  symlinkSync(ROOT, join(scratch, 'node_modules/conscribe'), 'junction');
  if (isChosen('start-up')) measureStartUp(scratch);
  if (command.args.includes('scaling')) measureScaling(scratch);
  printRow(
    '',
    '/ twin',
    '/ SBCL',
    'Lisp ms',
    'twin ms',
    'SBCL ms',
    'Lisp MB',
    'twin MB',
    ...(flags.jscl ? ['JSCL / us'] : []),
  );
  GROUPS.forEach(compareGroup);
  compareLibraries();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
