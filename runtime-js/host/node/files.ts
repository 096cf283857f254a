import * as fs from 'node:fs';
import { $defaultPathnameDefaults, pathnameOfNative } from '../../pathnames/index.ts';
import { type FileHandle, type FileStatus, host, type OpenMode } from '../host.ts';
import { errorCode, loadLazily, readSome, writeAll } from './descriptors.ts';

const OPEN_FLAGS = {
  read: 'r',
  write: fs.constants.O_WRONLY,
  append: 'a',
  update: 'r+',
  create: 'wx+',
};

function withForwardSlashes(path: string): string {
  return process.platform === 'win32' ? `/${path.replaceAll('\\', '/')}` : path;
}

/** On Windows the drive is the first directory: `/C:/src`. */
function platformPath(path: string): string {
  return process.platform === 'win32' ? path.replace(/^.*\/([A-Za-z]:)/, '$1') : path;
}

function open(path: string, mode: OpenMode, permissions?: number): FileHandle {
  const descriptor = fs.openSync(platformPath(path), OPEN_FLAGS[mode]);
  if (permissions !== undefined) fs.fchmodSync(descriptor, permissions);
  return {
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
    return { kind, modified: stats.mtimeMs, owner: stats.uid, permissions: stats.mode & 0o777 };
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
    realPath: (path) => withForwardSlashes(fs.realpathSync.native(platformPath(path))),
    rename: (from, to) => fs.renameSync(platformPath(from), platformPath(to)),
    remove: (path) => fs.unlinkSync(platformPath(path)),
    list: (directory) => fs.readdirSync(platformPath(directory)),
    makeDirectory: (path) => fs.mkdirSync(platformPath(path), { recursive: true }),
    currentDirectory: () => withForwardSlashes(process.cwd()),
    homeDirectory: () => withForwardSlashes(loadLazily('node:os').homedir()),
  };
  $defaultPathnameDefaults.value = pathnameOfNative(host.files.currentDirectory(), true);
  host.runProgram = ({ program, args, input, output, error, directory, environment }) => {
    const isPiped = input instanceof Uint8Array;
    const result = loadLazily('node:child_process').spawnSync(program, args, {
      input: isPiped ? input : undefined,
      stdio: [isPiped ? 'pipe' : input, output, error],
      cwd: directory && platformPath(directory),
      env: environment,
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    // A program need not read all its input.
    if (result.error !== undefined && errorCode(result.error) !== 'EPIPE') throw result.error;
    const signal = result.signal && loadLazily('node:os').constants.signals[result.signal];
    const exitCode = result.status ?? 128 + (signal ?? 0);
    return { exitCode, output: result.stdout, error: result.stderr };
  };
}
