import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { errorCode } from './descriptors.ts';

/**
 * The absolute path, with no link in it, at which a file is or would be made. Node knows a module by
 * this name, and relative imports start from it.
 */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = realPath(dirname(path));
  const inFolder = join(folder, basename(path));
  if (!lstatSync(inFolder, { throwIfNoEntry: false })?.isSymbolicLink()) return inFolder;
  // Joining would cancel a `..` against the name before it, which may be a link.
  const target = readlinkSync(inFolder);
  return realPath(isAbsolute(target) ? target : folder + sep + target);
}

/** The real path. If there can be none, whatever reads or writes the file will say why. */
export function locationOf(path: string): string {
  try {
    return realPath(path);
  } catch {
    return resolve(path);
  }
}
