import { readFileSync } from 'node:fs';

export const LIST = new URL('shortened.txt', import.meta.url);

/** The properties of the library's own objects that `--minify` may rename. It keeps all others. */
export function shortenedProperties(): string[] {
  return readFileSync(LIST, 'utf8').split(/\s+/).filter(Boolean);
}
