import { join, resolve } from 'node:path';

/** The folder of the user's caches. */
export function cacheRoot(
  { CONSCRIBE_CACHE, XDG_CACHE_HOME }: Readonly<Record<string, string | undefined>>,
  homeDirectory: () => string,
): string {
  return resolve(
    CONSCRIBE_CACHE || join(XDG_CACHE_HOME || join(homeDirectory(), '.cache'), 'conscribe'),
  );
}
