import type { Program, Step } from './program.ts';
import { type Span, spansOf } from './syntax.ts';

type Steps = readonly Step[];

/** Drops ever smaller runs of items, for as long as what remains still `holds`. */
function fewest<Item>(items: readonly Item[], holds: (rest: Item[]) => boolean): readonly Item[] {
  let kept = items;
  for (let size = Math.ceil(items.length / 2); size > 0; size = Math.floor(size / 2)) {
    for (let end = kept.length; end > 0; end -= size) {
      const rest = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
      if (holds(rest)) kept = rest;
    }
  }
  return kept;
}

function formsOf(step: Step): Step[] {
  return spansOf(step.text).map(({ start, end }) => ({
    ...step,
    text: step.text.slice(start, end),
  }));
}

/** The text with one list inside it replaced by a part of itself, or by 0. The best come first. */
function simplerTexts(text: string): string[] {
  const within = ({ start, end, items }: Span): string[] => {
    if (items === undefined) return [];
    const parts = items.slice(1).filter((item) => item.items !== undefined);
    const replacements = ['0', ...parts.map((part) => text.slice(part.start, part.end))];
    return [
      ...replacements.map((part) => text.slice(0, start) + part + text.slice(end)),
      ...items.flatMap(within),
    ];
  };
  return spansOf(text)
    .flatMap(within)
    .sort((a, b) => a.length - b.length);
}

function simplifyForms(steps: Steps, holds: (steps: Steps) => boolean): Steps {
  let kept = steps;
  for (const [index, step] of steps.entries()) {
    const replaced = (text: string) => kept.with(index, { ...step, text });
    for (let text = step.tag === 0 ? undefined : step.text; text !== undefined; ) {
      text = simplerTexts(text).find((simpler) => holds(replaced(simpler)));
      if (text !== undefined) kept = replaced(text);
    }
  }
  return kept;
}

/** Drops probes, files, forms and parts of forms, trying at most `attempts` smaller programs. */
export function shrink(
  program: Program,
  suspect: number | undefined,
  stillDiffers: (smaller: Program) => boolean,
  attempts: number,
): Program {
  let left = attempts;
  const holds = (steps: Steps) => left-- > 0 && stillDiffers({ ...program, steps });
  const ofProbes = (tags: readonly number[]) =>
    program.steps.filter(({ tag }) => tag === 0 || tags.includes(tag));
  const tags =
    suspect !== undefined && holds(ofProbes([suspect]))
      ? [suspect]
      : fewest([...program.probes.keys()], (rest) => holds(ofProbes(rest)));

  let steps: Steps = ofProbes(tags).flatMap(formsOf);
  const inOneFile = steps.map((step) => ({ ...step, file: 0 }));
  if (steps.some(({ file }) => file > 0) && holds(inOneFile)) steps = inOneFile;
  const prelude = steps.filter(({ tag }) => tag === 0);
  const body = fewest(steps.slice(prelude.length), (rest) => holds([...prelude, ...rest]));
  return { ...program, steps: simplifyForms([...prelude, ...body], holds) };
}
