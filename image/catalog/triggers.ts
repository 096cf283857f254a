import type { Trigger } from '../../backend/linker/catalog.ts';
import { symbolKey } from '../../backend/linker/summarize.ts';
import { mayDo } from '../../ir/facts.ts';
import { allPrimitives, findPrimitive, type PrimitiveInfo } from '../../ir/primitives.ts';
import { type RuntimeName, runtimeNameOf } from '../../ir/runtime-names.ts';
import { type Fact, symbolNamed } from '../../runtime-js/index.ts';

export function linkablePrimitives(): PrimitiveInfo[] {
  return [...allPrimitives()].filter((info) => info.runtimeName !== undefined);
}

export function exportName(exported: object): RuntimeName {
  const name = runtimeNameOf(exported);
  if (name !== undefined) return name;
  throw new Error(`A feature refers to ${String(exported).slice(0, 60)}, which is not exported.`);
}

function implementationsOf(names: readonly string[]): RuntimeName[] {
  return names.flatMap((name) => findPrimitive(symbolNamed(name))?.runtimeName ?? []);
}

/** A direct call of a standard function leaves no mention of its symbol. */
export function whenMentioning(names: readonly string[]): Trigger {
  const symbols = names.map(symbolNamed);
  const variables = symbols.flatMap((symbol) => runtimeNameOf(symbol) ?? []);
  const uses = [...implementationsOf(names), ...variables];
  return { mentions: symbols.map(symbolKey), uses, reaches: [] };
}

export function whenDoing(...facts: Fact[]): Trigger {
  const doers = linkablePrimitives().filter((info) => facts.some((fact) => mayDo(info, fact)));
  return whenMentioning(doers.map(({ name }) => name));
}

export function whenReaching(exported: object): Trigger {
  return { mentions: [], uses: [], reaches: [exportName(exported)] };
}
