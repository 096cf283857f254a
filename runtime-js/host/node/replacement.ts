// A file that replaces another is written as a draft with no name, so a process that fails or is
// killed leaves the old file and nothing else.

import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { OpenedFile } from '../host.ts';
import { errorCode, loadLazily, writeAll } from './descriptors.ts';
import { handleOf } from './file-handles.ts';

const COPY_BLOCK_SIZE = 2 ** 20;
const OWNER_ONLY = 0o600;
const PERMISSION_BITS = 0o7777;

/** The folder is not ours to change, the owner not ours to give, or the file is a mount point. */
const REFUSAL = /^E(ACCES|PERM|ROFS|BUSY|INVAL|NOTSUP|NOSYS)$/;

/** Undefined if the system does not allow the action. */
function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!REFUSAL.test(errorCode(error) ?? '')) throw error;
    return undefined;
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const block = new Uint8Array(Math.min(end, COPY_BLOCK_SIZE));
  for (let position = start; position < end; position += block.length) {
    const count = fs.readSync(from, block, 0, Math.min(block.length, end - position), position);
    writeAll(to, block.subarray(0, count), position);
  }
}

function temporaryIn(folder: string): string {
  return join(folder, `.conscribe-${Math.random().toString(36).slice(2)}.tmp`);
}

function openDraft(folder: string): number {
  const path = temporaryIn(folder);
  const draft = fs.openSync(path, 'wx+', OWNER_ONLY);
  fs.unlinkSync(path);
  return draft;
}

/** Puts a new file in the old one's place, in one step. */
function replaceFile(path: string, draft: number, old: fs.Stats, keepsBackup: boolean): true {
  const temporary = temporaryIn(dirname(path));
  const copy = fs.openSync(temporary, 'wx', OWNER_ONLY);
  try {
    copyRange(draft, copy, 0, fs.fstatSync(draft).size);
    const takeOwner = () => fs.fchownSync(copy, old.uid, old.gid);
    if (keepsBackup) unlessRefused(takeOwner);
    else takeOwner();
    // Writing, or a change of owner, would clear the set-user bit.
    fs.fchmodSync(copy, old.mode & PERMISSION_BITS);
    if (keepsBackup) fs.renameSync(path, `${path}.bak`);
    fs.renameSync(temporary, path);
    return true;
  } catch (error) {
    fs.unlinkSync(temporary);
    throw error;
  } finally {
    fs.closeSync(copy);
  }
}

function rewriteInPlace(path: string, draft: number): void {
  const file = fs.openSync(path, fs.constants.O_WRONLY);
  const { size } = fs.fstatSync(draft);
  let sizeToKeep = fs.fstatSync(file).size;
  const overlap = Math.min(size, sizeToKeep);
  try {
    // The part that needs more room goes first, so that a full disk leaves the old text whole.
    copyRange(draft, file, overlap, size);
    copyRange(draft, file, 0, overlap);
    sizeToKeep = size;
  } finally {
    fs.ftruncateSync(file, sizeToKeep);
    fs.closeSync(file);
  }
}

/** `path` must be a real path. */
export function openReplacement(path: string, keepsBackup: boolean): OpenedFile {
  const old = fs.statSync(path);
  const draftBeside = () => openDraft(dirname(path));
  const draft = keepsBackup
    ? draftBeside()
    : (unlessRefused(draftBeside) ?? openDraft(loadLazily('node:os').tmpdir()));
  const replace = () => replaceFile(path, draft, old, keepsBackup);
  return {
    handle: { ...handleOf(draft), close() {} },
    conclude(abort) {
      try {
        if (abort) return;
        if (keepsBackup) replace();
        else if (old.nlink > 1 || !unlessRefused(replace)) rewriteInPlace(path, draft);
      } finally {
        fs.closeSync(draft);
      }
    },
  };
}
