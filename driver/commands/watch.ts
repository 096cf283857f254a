import { type FSWatcher, readlinkSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { locationOf } from '../../runtime-js/host/node/real-path.ts';

/** An editor's save is often several writes. */
const SETTLING_MILLISECONDS = 50;

function linkTarget(path: string): string | undefined {
  try {
    return resolve(dirname(path), readlinkSync(path));
  } catch {
    return undefined;
  }
}

/** Adds each symbolic link that is followed on the way to `path`. */
function addLinksTo(path: string, links: Set<string>): void {
  for (let step = path; step !== dirname(step); step = dirname(step)) {
    const entry = join(locationOf(dirname(step)), basename(step));
    const target = linkTarget(entry);
    if (target === undefined || links.has(entry)) continue;
    links.add(entry);
    addLinksTo(target, links);
  }
}

/** What is not there cannot be watched. */
function watchIfPresent(path: string, onChange: (name: string | null) => void): FSWatcher[] {
  try {
    return [watch(path, (_event, name) => onChange(name))];
  } catch (error) {
    if (!/^E(NOENT|NOTDIR|LOOP)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    return [];
  }
}

function startWatchers(paths: readonly string[], onChange: () => void): FSWatcher[] {
  const files = paths.map(locationOf);
  const entries = new Set<string>();
  for (const path of paths) addLinksTo(path, entries);
  for (const file of files) entries.add(file);
  // An editor may replace a file with another, and a link may be pointed elsewhere. Only their
  // folders tell of that, and only the file itself tells of a write through a hard link.
  const folders = new Set([...entries].map(dirname));
  return [
    ...files.flatMap((file) => watchIfPresent(file, onChange)),
    ...[...folders].flatMap((folder) =>
      watchIfPresent(folder, (name) => entries.has(join(folder, name ?? '')) && onChange()),
    ),
  ];
}

/**
 * Calls `rebuild` now and after every change to the files, never twice at once. It resolves to
 * further files to watch.
 */
export function watchFiles(
  files: readonly string[],
  rebuild: () => Promise<readonly string[]>,
): void {
  const watched = new Set<string>();
  let watchers: FSWatcher[] = [];
  let building = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  /** The paths may lead elsewhere than they did, so all are followed again. */
  const watchWith = (more: readonly string[]): void => {
    for (const path of more) watched.add(resolve(path));
    const old = watchers;
    watchers = startWatchers([...watched], schedule);
    for (const watcher of old) watcher.close();
  };
  const buildAgain = async (): Promise<void> => {
    watchWith(files);
    watchWith(await rebuild());
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      building = building.then(buildAgain);
    }, SETTLING_MILLISECONDS);
  };
  schedule();
}
