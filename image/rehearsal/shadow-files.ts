// Keeps in memory what a program does to files while it is being compiled.

import type { FileHandle, FileStatus, FileSystem, OpenMode } from '../../runtime-js/index.ts';

interface ShadowFile {
  bytes: Buffer;
  size: number;
}

function resize(file: ShadowFile, size: number): void {
  if (size > file.bytes.length) file.bytes = Buffer.concat([file.bytes], 2 * size);
  file.bytes.fill(0, Math.min(size, file.size), Math.max(size, file.size));
  file.size = size;
}

function handleOf(file: ShadowFile, mode: OpenMode): FileHandle {
  return {
    isSeekable: true,
    read: (into, position) =>
      file.bytes.copy(into, 0, Math.min(position ?? 0, file.size), file.size),
    write(bytes, position) {
      const start = mode === 'append' || position === null ? file.size : position;
      resize(file, Math.max(file.size, start + bytes.length));
      file.bytes.set(bytes, start);
    },
    size: () => file.size,
    close() {},
  };
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || '/';
}

function normalized(path: string): string {
  return path.replace(/(?<=.)\/$/, '');
}

export class ShadowFiles {
  private readonly real: FileSystem;
  private readonly changes = new Map<string, ShadowFile | 'directory' | 'removed'>();

  constructor(real: FileSystem) {
    this.real = real;
  }

  /** For macros, which see the changes, but whose own are real. */
  forMacros(): FileSystem {
    const { real } = this;
    const { status, realPath, list } = this.forProgram(() => {});
    const open: FileSystem['open'] = (path, mode) => {
      if (mode === 'read' && this.changes.has(path)) return this.open(path, mode);
      this.changes.delete(path);
      return real.open(path, mode);
    };
    return { ...real, open, status, realPath, list };
  }

  /** `beforeReading` is told of each real file that is opened. */
  forProgram(beforeReading: (path: string) => void): FileSystem {
    const { real, changes } = this;
    return {
      currentDirectory: real.currentDirectory,
      homeDirectory: real.homeDirectory,
      userName: real.userName,
      open: (path, mode) => {
        if (mode !== 'read' || changes.has(path)) return this.open(path, mode);
        beforeReading(path);
        return real.open(path, mode);
      },
      status: (path) => this.status(normalized(path)),
      realPath: (path) => (changes.has(normalized(path)) ? normalized(path) : real.realPath(path)),
      list: (directory) => this.list(normalized(directory)),
      openReplacement: (path) => {
        const draft = { bytes: Buffer.alloc(0), size: 0 };
        const conclude = (abort: boolean): void => {
          if (!abort) changes.set(path, draft);
        };
        return { handle: handleOf(draft, 'create'), conclude };
      },
      rename: (from, to) => {
        changes.set(to, this.fileAt(from));
        if (from !== to) changes.set(from, 'removed');
      },
      remove: (path) => {
        this.checkPresent(normalized(path));
        changes.set(normalized(path), 'removed');
      },
      makeDirectory: (path) => void changes.set(normalized(path), 'directory'),
    };
  }

  private checkPresent(path: string): void {
    if (this.status(path) === undefined) throw new Error('no such file or directory');
  }

  private status(path: string): FileStatus | undefined {
    const change = this.changes.get(path);
    if (change === undefined) return this.real.status(path);
    if (change === 'removed') return undefined;
    const kind = change === 'directory' ? change : 'file';
    return { kind, modified: Date.now(), owner: 0 };
  }

  private list(directory: string): string[] {
    const names = new Set(this.changes.has(directory) ? [] : this.real.list(directory));
    for (const [path, change] of this.changes) {
      if (parentOf(path) !== directory) continue;
      names[change === 'removed' ? 'delete' : 'add'](path.slice(path.lastIndexOf('/') + 1));
    }
    return [...names];
  }

  private open(path: string, mode: OpenMode): FileHandle {
    const isPresent = this.status(path) !== undefined;
    if (mode === 'create' && isPresent) throw new Error('file already exists');
    if (!isPresent && (mode === 'create' || mode === 'append')) {
      this.checkPresent(parentOf(path));
      this.changes.set(path, { bytes: Buffer.alloc(0), size: 0 });
    }
    return handleOf(this.fileAt(path), mode);
  }

  /** A real file is copied when it is first changed. A device stands for an empty one. */
  private fileAt(path: string): ShadowFile {
    this.checkPresent(path);
    const change = this.changes.get(path);
    if (typeof change === 'object') return change;
    const file = { bytes: Buffer.alloc(0), size: 0 };
    if (this.status(path)?.kind !== 'file' || path.startsWith('/dev/')) return file;
    const handle = this.real.open(path, 'read');
    resize(file, handle.size());
    handle.read(file.bytes.subarray(0, file.size), 0);
    handle.close();
    this.changes.set(path, file);
    return file;
  }
}
