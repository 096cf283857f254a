import { type Difference, differencesOf, gistOf, isRefusal, normalized } from './differences.ts';
import { execute, loadInSbcl, type Mode } from './execute.ts';
import type { Program } from './program.ts';
import { shrink } from './shrink.ts';

export interface Finding extends Difference {
  /** `sbcl` if the program itself is at fault. */
  readonly mode: Mode | 'sbcl';
}

export interface Verdict {
  readonly findings: Finding[];
  /** Whether the compiler asked for an `eval-when`, and had reason to. */
  readonly isRefused: boolean;
}

/** Compares `run` and `build --minify` with SBCL's `load`. What both get wrong is listed once. */
export function judge(program: Program, compiler: string): Verdict {
  const expected = loadInSbcl(program);
  if (expected.failure !== undefined) {
    const actual = gistOf(expected.failure);
    return { findings: [{ mode: 'sbcl', expected: 'an end', actual }], isRefused: false };
  }
  const mayBeRefused = [...program.probes.values()].some((probe) => probe.mayBeRefused);
  const findings: Finding[] = [];
  let isRefused = false;
  for (const mode of ['run', 'build'] as const) {
    const actual = execute(program, mode, compiler);
    if (mayBeRefused && isRefusal(actual)) {
      isRefused = true;
      continue;
    }
    for (const difference of differencesOf(program, expected, actual)) {
      if (!findings.some(({ tag }) => tag === difference.tag))
        findings.push({ mode, ...difference });
    }
  }
  return { findings, isRefused };
}

/** A smaller program of which both sides say just what they said before. */
export function shrunk(program: Program, finding: Finding, compiler: string, attempts: number) {
  const { mode, expected, actual } = finding;
  const stillDiffers = (smaller: Program): boolean => {
    const reference = loadInSbcl(smaller);
    if (mode === 'sbcl') return gistOf(reference.failure ?? '') === actual;
    // SBCL is the quicker of the two, and rules most attempts out.
    if (reference.failure !== undefined) return false;
    if (/^\d/.test(expected) && !normalized(reference.output).includes(expected)) return false;
    return differencesOf(smaller, reference, execute(smaller, mode, compiler)).some(
      (difference) => difference.expected === expected && difference.actual === actual,
    );
  };
  return shrink(program, finding.tag, stillDiffers, attempts);
}
