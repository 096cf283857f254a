import * as fs from 'node:fs';
import { $defaultPathnameDefaults, pathnameOfNative } from '../../pathnames/index.ts';
import { type FileHandle, type FileStatus, host, type OpenMode } from '../host.ts';
import { errorCode, loadLazily, readSome, writeAll } from './descriptors.ts';
import { platformPath, withForwardSlashes } from './platform-paths.ts';
import { runNodeProgram } from './programs.ts';
import { realPath } from './real-path.ts';

const OPEN_FLAGS = {
  read: 'r',
  write: fs.constants.O_WRONLY,
  append: 'a',
  update: 'r+',
  create: 'wx+',
};

function open(path: string, mode: OpenMode, permissions?: number): FileHandle {
  const descriptor = fs.openSync(platformPath(path), OPEN_FLAGS[mode], permissions);
  return {
    descriptor,
    isSeekable: fs.fstatSync(descriptor).isFile(),
    read: (into, position) => readSome(descriptor, into, position),
    write: (bytes, position) => writeAll(descriptor, bytes, position),
    size: () => fs.fstatSync(descriptor).size,
    close: () => fs.closeSync(descriptor),
  };
}

function status(path: string): FileStatus | undefined {
  try {
    const stats = fs.statSync(platformPath(path), { throwIfNoEntry: false });
    if (stats === undefined) return undefined;
    const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';
    return {
      kind,
      modified: stats.mtimeMs,
      owner: stats.uid,
      group: stats.gid,
      permissions: stats.mode & 0o7777,
      links: stats.nlink,
    };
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
    open,
    status,
    userName,
    realPath: (path) => withForwardSlashes(realPath(platformPath(path))),
    setOwner: (path, owner, group) => fs.chownSync(platformPath(path), owner, group),
    setPermissions: (path, permissions) => fs.chmodSync(platformPath(path), permissions),
    truncate: (path, size) => fs.truncateSync(platformPath(path), size),
    rename: (from, to) => fs.renameSync(platformPath(from), platformPath(to)),
    remove: (path) => fs.unlinkSync(platformPath(path)),
    list: (directory) => fs.readdirSync(platformPath(directory)),
    makeDirectory: (path) => fs.mkdirSync(platformPath(path), { recursive: true }),
    currentDirectory: () => withForwardSlashes(process.cwd()),
    homeDirectory: () => withForwardSlashes(loadLazily('node:os').homedir()),
    temporaryDirectory: () => withForwardSlashes(loadLazily('node:os').tmpdir()),
  };
  $defaultPathnameDefaults.value = pathnameOfNative(host.files.currentDirectory(), true);
  host.runProgram = runNodeProgram;
}
