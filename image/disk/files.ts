import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { SourceFile } from '../../backend/linker/compiled-file.ts';
import { ConscribeError } from '../protocol/failure.ts';
import { decodeSource } from './source-text.ts';

export interface OutputFile {
  readonly path: string;
  readonly contents: string | Uint8Array;
  readonly isExecutable?: boolean;
  /** Only its owner may read it. */
  readonly isPrivate?: boolean;
}

/** Node's message without its code and system call, such as "no such file or directory". */
function reasonOf(error: unknown): string {
  const { message } = error as Error;
  return /^[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

export function readSources(
  paths: readonly string[],
  systems: readonly string[] = [],
): SourceFile[] {
  if (paths.length + systems.length === 0) throw new ConscribeError('No source files were given.');
  return paths.map((name) => ({ name, text: decodeSource(name, readBytes(name)) }));
}

function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new ConscribeError(`Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

/** The same for all names and links of a file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

export function checkOutputPaths(outputs: readonly string[], inputs: readonly string[]): void {
  const sources = new Set(inputs.map(identityOf));
  for (const path of outputs) {
    if (path === '' || path.endsWith('/') || path.endsWith(sep)) {
      throw new ConscribeError(`The output "${path}" needs a file name.`);
    }
    const identity = identityOf(path);
    if (identity === undefined) continue;
    if (sources.has(identity)) throw new ConscribeError(`The output ${path} is also an input.`);
    if (!statSync(path).isFile()) throw new ConscribeError(`The output ${path} is not a file.`);
  }
}

/** No file is replaced until all have been written in full, and each is replaced in one step. */
export function writeOutputs(files: readonly OutputFile[]): void {
  const draftOf = (path: string): string =>
    join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`);
  const drafts: string[] = [];
  let current = '';
  try {
    for (const { path, contents, isExecutable, isPrivate } of files) {
      current = path;
      mkdirSync(dirname(path), { recursive: true });
      drafts.push(draftOf(path));
      writeFileSync(draftOf(path), contents, {
        mode: (isExecutable ? 0o777 : 0o666) & (isPrivate ? 0o700 : 0o777),
      });
    }
    for (const { path } of files) {
      current = path;
      renameSync(draftOf(path), path);
    }
  } catch (error) {
    for (const draft of drafts) rmSync(draft, { force: true });
    // Only making the folder fails in this way.
    const isBlocked = (error as NodeJS.ErrnoException).code === 'EEXIST';
    const reason = isBlocked ? `${dirname(current)} is not a directory` : reasonOf(error);
    throw new ConscribeError(`Cannot write ${current}: ${reason}.`);
  }
}
