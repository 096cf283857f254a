import { Random } from '../random.ts';
import { interleaved, times } from './choices.ts';
import { Names, type Vocabulary } from './names.ts';
import { PRELUDE, Probe, RESERVED_NAMES, type Reach } from './probe.ts';
import { classes } from './probes/classes.ts';
import { conditions } from './probes/conditions.ts';
import { containers } from './probes/containers.ts';
import { formatting } from './probes/formatting.ts';
import { handedNames } from './probes/handed-names.ts';
import { literals } from './probes/literals.ts';
import { ownCall } from './probes/own-calls.ts';
import { readerState } from './probes/reader-state.ts';
import { redefinition } from './probes/redefinition.ts';
import { standardCall } from './probes/standard-calls.ts';
import { state } from './probes/state.ts';
import { structures } from './probes/structures.ts';
import { types } from './probes/types.ts';
import { replaceTokens, spansOf } from './syntax.ts';

/** Each kind of probe, with the most that one program has of it. */
const KINDS: Record<string, readonly [write: (probe: Probe) => void, most: number]> = {
  state: [state, 6],
  'reader-state': [readerState, 4],
  'standard-calls': [standardCall, 150],
  'own-calls': [ownCall, 25],
  containers: [containers, 12],
  structures: [structures, 10],
  classes: [classes, 4],
  conditions: [conditions, 6],
  formatting: [formatting, 20],
  'handed-names': [handedNames, 3],
  redefinition: [redefinition, 6],
  types: [types, 12],
  literals: [literals, 8],
};

export const KIND_NAMES = Object.keys(KINDS);

export interface Step {
  /** The probe's tag, or 0 for the prelude. */
  readonly tag: number;
  readonly file: number;
  readonly text: string;
}

export interface Program {
  readonly seed: number;
  readonly probes: ReadonlyMap<number, Probe>;
  readonly steps: readonly Step[];
}

/** Gives all of a probe's definitions one name, in symbols that differ all the same. */
function withNamesakes({ random, ownNames, steps, tag }: Probe): string[] {
  if (random.chance(50)) {
    const packageOf = (name: string) => `p${tag}-${ownNames.indexOf(name)}`;
    const rename = (token: string) =>
      ownNames.includes(token) ? `${packageOf(token)}::same` : token;
    const packages = ownNames.map((name) => `(defpackage :${packageOf(name)} (:use))`);
    return [packages.join('\n'), ...steps.map((step) => replaceTokens(step, rename))];
  }
  const labelled = new Set<string>();
  const label = (token: string): string => {
    if (!ownNames.includes(token)) return token;
    const isNew = !labelled.has(token);
    labelled.add(token);
    return `#${ownNames.indexOf(token)}${isNew ? '=#:same' : '#'}`;
  };
  return [`(progn\n${replaceTokens(steps.join('\n'), label)})`];
}

/** A few probes leave the linker most to drop, and many make the best use of the processes. */
function kindsFor(random: Random, allowed: readonly string[]): string[] {
  if (random.chance(30)) return times(1 + random.below(3), () => random.pick(allowed));
  const chosen = new Set(times(1 + random.below(5), () => random.pick(allowed)));
  return [...chosen].flatMap((kind) => times(1 + random.below(KINDS[kind][1]), () => kind));
}

export function programFor(seed: number, vocabulary: Vocabulary, allowed = KIND_NAMES): Program {
  const random = new Random(seed);
  const names = new Names(random, vocabulary, random.pick([0, 30, 90]), RESERVED_NAMES);
  const reach: Reach = random.chance(75) ? 'closed' : random.pick(['symbols', 'evaluator']);
  const probes = kindsFor(random, allowed).map((kind, index) => {
    const probe = new Probe(index + 1, kind, random, names, reach);
    KINDS[kind][0](probe);
    return probe;
  });
  const stepLists = probes.map((probe) => {
    const isRenamed = probe.isRenamable && probe.ownNames.length > 1 && random.chance(15);
    const texts = isRenamed ? withNamesakes(probe) : probe.steps;
    return texts.map((text) => ({ tag: probe.tag, text }));
  });
  const body = random.chance(60) ? interleaved(random, stepLists) : stepLists.flat();
  const fileStarts = times(random.pick([0, 0, 1, 2]), () => random.below(body.length));
  const prelude = spansOf(PRELUDE).map(({ start, end }) => PRELUDE.slice(start, end));
  return {
    seed,
    probes: new Map(probes.map((probe) => [probe.tag, probe])),
    steps: [
      ...prelude.map((text) => ({ tag: 0, file: 0, text })),
      ...body.map((step, index) => ({
        ...step,
        file: fileStarts.filter((start) => start <= index).length,
      })),
    ],
  };
}

/** Names and texts, in the order in which they load. */
export function filesOf({ steps }: Program): [name: string, text: string][] {
  return [...new Set(steps.map(({ file }) => file))].map((file, index) => [
    `part-${index + 1}.lisp`,
    steps.flatMap((step) => (step.file === file ? `${step.text}\n` : [])).join(''),
  ]);
}
