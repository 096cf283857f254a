import { watch } from 'node:fs';
import { basename, dirname } from 'node:path';

/** An editor's save is often several writes. */
const SETTLING_MILLISECONDS = 50;

/** Calls `rebuild` now and after every change to the files, never twice at once. */
export function watchFiles(files: readonly string[], rebuild: () => Promise<void>): void {
  let building = rebuild();
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      building = building.then(rebuild);
    }, SETTLING_MILLISECONDS);
  };
  // The folder is watched, since an editor may replace the file with another.
  for (const file of files) {
    watch(dirname(file), (_event, changed) => {
      if (changed === basename(file)) schedule();
    });
  }
}
