/** An open file or pipe. A null position means the next bytes of one that cannot seek. */
export interface FileHandle {
  readonly isSeekable: boolean;
  /** The number by which another program can be given it. */
  readonly descriptor?: number;
  /** Returns how many bytes it read, which is 0 only at the end. */
  read(into: Uint8Array, position: number | null): number;
  write(bytes: Uint8Array, position: number | null): void;
  size(): number;
  close(): void;
}

export interface OpenedFile {
  readonly handle: FileHandle;
  /** Keeps or undoes what was written. */
  readonly conclude?: (abort: boolean) => void;
}

export interface FileStatus {
  readonly kind: 'file' | 'directory' | 'other';
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly owner: number;
}

/** `create` fails if the file exists, and `update` if it does not. */
export type OpenMode = 'read' | 'write' | 'append' | 'update' | 'create';

/** Paths are absolute, with forward slashes. A failure throws an `Error` that gives the reason. */
export interface FileSystem {
  open(path: string, mode: OpenMode): FileHandle;
  /** A new file that takes the old one's place when it is concluded. The backup is `path.bak`. */
  openReplacement(path: string, keepsBackup: boolean): OpenedFile;
  /** Follows links. Undefined if there is no such file. */
  status(path: string): FileStatus | undefined;
  /** Follows links, also to a file that does not exist. */
  realPath(path: string): string;
  rename(from: string, to: string): void;
  remove(path: string): void;
  list(directory: string): string[];
  makeDirectory(path: string): void;
  currentDirectory(): string;
  homeDirectory(): string;
  userName(id: number): string | undefined;
}

/** A number is a descriptor of this process, and `pipe` collects the bytes. */
export type ProgramOutput = 'ignore' | 'pipe' | number;

export interface ProgramRequest {
  readonly program: string;
  readonly args: string[];
  readonly input: 'ignore' | number | Uint8Array;
  readonly output: ProgramOutput;
  /** `output` sends both to one place, in the order in which they are written. */
  readonly error: ProgramOutput | 'output';
  readonly directory: string | undefined;
  readonly environment: Record<string, string> | undefined;
}

export interface ProgramResult {
  /** The signal's number if a signal ended it. */
  readonly exitCode: number;
  readonly isSignaled: boolean;
  readonly output: Uint8Array | null;
  readonly error: Uint8Array | null;
}

/** 1 is standard output and 2 is standard error. */
export type OutputChannel = 1 | 2;

/** All that the runtime asks of its surroundings. A host leaves out what it cannot do. */
export interface Host {
  write(channel: OutputChannel, data: string | Uint8Array): void;
  isTerminal?(descriptor: 0 | OutputChannel): boolean;
  /** Waits for standard input. Returns how many bytes it read, which is 0 only at the end. */
  readInput?(into: Uint8Array): number;
  /** The same without waiting. Undefined if nothing has come yet. */
  pollInput?(into: Uint8Array): number | undefined;
  files?: FileSystem;
  /** The user's arguments, without the program's name. */
  args: readonly string[];
  env: Record<string, string | undefined>;
  exit?(code: number): never;
  /** Arranges for `finish` to be called if the object about to be thrown is never caught. */
  whenUncaught?(thrown: object, finish: () => void): void;
  runProgram?(request: ProgramRequest): ProgramResult;
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
  /** Milliseconds since the start. */
  uptime(): number;
  /** From 0 up to 1. */
  random(): number;
  /** Processor time in milliseconds. */
  runTime(): number;
  sleep(milliseconds: number): void;
}

export let host: Host = {
  write(channel, data) {
    const stream = globalThis.process?.[channel === 1 ? 'stdout' : 'stderr'];
    if (stream) {
      stream.write(data);
    } else {
      const text = typeof data === 'string' ? data : new TextDecoder().decode(data);
      console[channel === 1 ? 'log' : 'error'](text.replace(/\n$/, ''));
    }
  },
  args: [],
  env: {},
  now: () => performance.timeOrigin + performance.now(),
  uptime: () => performance.now(),
  random: Math.random,
  runTime: () => performance.now(),
  sleep(milliseconds) {
    // A browser's main thread has no way to block.
    const end = performance.now() + milliseconds;
    while (performance.now() < end);
  },
};

/** Runs `body` with another host, such as one that watches or restrains the present one. */
export function withHost<Result>(other: Host, body: () => Result): Result {
  const outer = host;
  host = other;
  try {
    return body();
  } finally {
    host = outer;
  }
}

/** The present host, with other files. */
export function hostWithFiles(files: FileSystem): Host {
  return Object.create(host, { files: { value: files } });
}
