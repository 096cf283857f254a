import type { CompiledChunk, SymbolKey } from './compiled-file.ts';

/**
 * Picks the watches of one file that could ever fire: those of functions that `mayChange`, and of
 * the functions that rely on these.
 */
export function threatenedWatches(
  chunks: readonly CompiledChunk[],
  mayChange: (key: SymbolKey) => boolean,
): Set<CompiledChunk> {
  const watches = chunks.filter((chunk) => chunk.watch !== undefined);
  const threatened = new Set(watches.filter(({ functions }) => functions.some(mayChange)));
  const users = new Map<string | undefined, CompiledChunk[]>();
  for (const chunk of threatened.size > 0 ? watches : []) {
    for (const name of chunk.watch?.needs ?? []) {
      if (!users.get(name)?.push(chunk)) users.set(name, [chunk]);
    }
  }
  for (const { watch } of threatened) {
    for (const user of users.get(watch?.variable) ?? []) threatened.add(user);
  }
  return threatened;
}
