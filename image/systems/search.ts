import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';

const NEVER_SEARCHED = ['node_modules', '_darcs', '_build', 'CVS', 'RCS', 'debian'];

function isDirectory(entry: Dirent, path: string): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Each system's name with its .asd file. The file that is nearest to the root wins. */
export function findDefinitions(
  root: string,
  depth: number,
  excluded: readonly string[],
): Map<string, string> {
  const definitions = new Map<string, string>();
  const visited = new Set<string>();
  const pending: [directory: string, depth: number][] = [[root, depth]];
  const visit = (directory: string, remaining: number): void => {
    const real = locationOf(directory);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = readdirSync(directory, { withFileTypes: true });
    for (const entry of entries.sort((first, second) => (first.name < second.name ? -1 : 1))) {
      const { name } = entry;
      const path = join(directory, name);
      if (name.startsWith('.') || NEVER_SEARCHED.includes(name) || excluded.includes(name))
        continue;
      if (name.endsWith('.asd')) {
        const system = basename(name, '.asd');
        if (!definitions.has(system)) definitions.set(system, path);
      } else if (remaining > 0 && isDirectory(entry, path)) {
        pending.push([path, remaining - 1]);
      }
    }
  };
  for (const [directory, remaining] of pending) {
    try {
      visit(directory, remaining);
    } catch {
      // A directory that is missing or closed to us holds no systems.
    }
  }
  return definitions;
}
