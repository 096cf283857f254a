import { existsSync, watch } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

/** An editor's save is often several writes. */
const SETTLING_MILLISECONDS = 50;

/**
 * Calls `rebuild` now and after every change to the files, never twice at once. It resolves to
 * further files to watch.
 */
export function watchFiles(
  files: readonly string[],
  rebuild: () => Promise<readonly string[]>,
): void {
  const watched = new Set<string>();
  let building = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      building = building.then(rebuild).then(watchEach);
    }, SETTLING_MILLISECONDS);
  };
  const watchEach = (paths: readonly string[]): void => {
    for (const path of paths.map((each) => resolve(each))) {
      if (watched.has(path) || !existsSync(path)) continue;
      watched.add(path);
      // The folder is watched, since an editor may replace the file with another.
      watch(dirname(path), (_event, changed) => {
        if (changed === basename(path)) schedule();
      });
    }
  };
  watchEach(files);
  schedule();
}
