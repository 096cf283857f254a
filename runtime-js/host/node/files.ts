import * as fs from 'node:fs';
import { $defaultPathnameDefaults, pathnameOfNative } from '../../pathnames/index.ts';
import { type FileStatus, host } from '../host.ts';
import { errorCode, loadLazily } from './descriptors.ts';
import { handleOf } from './file-handles.ts';
import { platformPath, withForwardSlashes } from './platform-paths.ts';
import { runNodeProgram } from './programs.ts';
import { realPath } from './real-path.ts';
import { openReplacement } from './replacement.ts';

const OPEN_FLAGS = {
  read: 'r',
  write: fs.constants.O_WRONLY,
  append: 'a',
  update: 'r+',
  create: 'wx+',
};

function status(path: string): FileStatus | undefined {
  try {
    const stats = fs.statSync(platformPath(path), { throwIfNoEntry: false });
    if (stats === undefined) return undefined;
    const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';
    return { kind, modified: stats.mtimeMs, owner: stats.uid };
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR' || errorCode(error) === 'ELOOP') return undefined;
    throw error;
  }
}

function userName(id: number): string | undefined {
  if (!fs.existsSync('/etc/passwd')) return undefined;
  const accounts = fs.readFileSync('/etc/passwd', 'utf8').split('\n');
  return accounts.map((line) => line.split(':')).find((fields) => fields[2] === `${id}`)?.[0];
}

/** Gives the runtime the file system and other programs. */
export function installNodeFiles(): void {
  if (host.files !== undefined) return;
  host.files = {
    open: (path, mode) => handleOf(fs.openSync(platformPath(path), OPEN_FLAGS[mode])),
    openReplacement: (path, keepsBackup) =>
      openReplacement(realPath(platformPath(path)), keepsBackup),
    status,
    userName,
    realPath: (path) => withForwardSlashes(realPath(platformPath(path))),
    rename: (from, to) => fs.renameSync(platformPath(from), platformPath(to)),
    remove: (path) => fs.unlinkSync(platformPath(path)),
    list: (directory) => fs.readdirSync(platformPath(directory)),
    makeDirectory: (path) => fs.mkdirSync(platformPath(path), { recursive: true }),
    currentDirectory: () => withForwardSlashes(process.cwd()),
    homeDirectory: () => withForwardSlashes(loadLazily('node:os').homedir()),
  };
  $defaultPathnameDefaults.value = pathnameOfNative(host.files.currentDirectory(), true);
  host.runProgram = runNodeProgram;
}
