import type { Random } from '../random.ts';

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Calls one of the functions. */
export function oneOf<Item>(random: Random, makers: readonly (() => Item)[]): Item {
  return random.pick(makers)();
}

export function someOf<Item>(random: Random, items: readonly Item[], percent = 50): Item[] {
  return items.filter(() => random.chance(percent));
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const result: Item[] = [];
  for (const item of items) result.splice(random.below(result.length + 1), 0, item);
  return result;
}

/** Merges lists at random, and keeps the order within each. */
export function interleaved<Item>(random: Random, lists: readonly (readonly Item[])[]): Item[] {
  const turns = lists.flatMap((list, index) => list.map(() => index));
  const taken = lists.map(() => 0);
  return shuffled(random, turns).map((index) => lists[index][taken[index]++]);
}
