import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export interface Measurement {
  /** The best of the rounds that the program times itself. */
  readonly milliseconds: number;
  readonly peakMegabytes: number | undefined;
}

export type CommandLine = readonly [program: string, ...args: string[]];

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const NODE = process.execPath;

const TIME = '/usr/bin/time';
const hasGnuTime = existsSync(TIME) && spawnSync(TIME, ['-f', '%M', 'true']).status === 0;

export function execute(
  [program, ...args]: CommandLine,
  env = process.env,
): { stdout: string; stderr: string } {
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: 300_000,
    env,
  });
  if (status !== 0) throw new Error(error?.message ?? stderr.trim().split('\n', 4).join('\n'));
  return { stdout, stderr };
}

interface Resources {
  readonly stdout: string;
  /** Of processor time. */
  readonly seconds?: number;
  readonly peakMegabytes?: number;
}

/** The figures need GNU time. */
export function resourcesOf(command: CommandLine): Resources {
  if (!hasGnuTime) return execute(command);
  const { stdout, stderr } = execute([TIME, '-f', '%U %S %M', ...command]);
  const [user, system, kilobytes] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return { stdout, seconds: user + system, peakMegabytes: kilobytes / 1024 };
}

/** Runs a benchmark, which prints `checksum milliseconds` for each round. */
export function measure(command: CommandLine, checksum: string): Measurement {
  const { stdout, peakMegabytes } = resourcesOf(command);
  const rounds = stdout
    .trim()
    .split('\n')
    .filter((line) => /^\S+ \d+$/.test(line))
    .map((line) => line.split(' '));
  if (rounds.length === 0) throw new Error('It printed no checksum.');
  const wrong = rounds.find(([sum]) => sum !== checksum);
  if (wrong) throw new Error(`The checksum is ${wrong[0]}, not ${checksum}.`);
  return {
    milliseconds: Math.max(1, Math.min(...rounds.map(([, time]) => Number(time)))),
    peakMegabytes,
  };
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

export function printRow(label: string, ...cells: (string | undefined)[]): void {
  console.log(label.padEnd(26) + cells.map((cell = '-') => cell.padStart(10)).join(''));
}

/**
 * Runs the commands in turn, `runs` times over, and keeps the best of each. Taking turns spreads a
 * busy spell of the machine over all of them.
 */
export function measureInTurn(
  commands: readonly (CommandLine | undefined)[],
  checksum: string,
  runs: number,
): (Measurement | undefined)[] {
  const best: (Measurement | undefined)[] = [];
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries()) {
      const result = command && measure(command, checksum);
      if (result && result.milliseconds < (best[index]?.milliseconds ?? Infinity))
        best[index] = result;
    }
  }
  return best;
}
