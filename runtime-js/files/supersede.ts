// A file that supersedes another is written as a draft with no name, so a process that fails or is
// killed leaves the old file and nothing else.

import type { FileHandle, FileStatus, FileSystem } from '../host/index.ts';

export interface OpenedFile {
  readonly handle: FileHandle;
  /** Keeps or undoes what was written. */
  readonly conclude?: (abort: boolean) => void;
}

const COPY_BLOCK_SIZE = 2 ** 20;
const OWNER_ONLY = 0o600;

/** The folder is not ours to change, the owner not ours to give, or the file is a mount point. */
const REFUSAL = /^E(ACCES|PERM|ROFS|BUSY|INVAL|NOTSUP|NOSYS)$/;

/** Undefined if the system does not allow the action. */
function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!REFUSAL.test(`${(error as { code?: string }).code}`)) throw error;
    return undefined;
  }
}

function copyRange(from: FileHandle, to: FileHandle, start: number, end: number): void {
  const block = new Uint8Array(Math.min(end, COPY_BLOCK_SIZE));
  for (let position = start; position < end; position += block.length) {
    to.write(block.subarray(0, from.read(block.subarray(0, end - position), position)), position);
  }
}

function temporaryBeside(path: string): string {
  return path.replace(/[^/]*$/, `.conscribe-${Math.random().toString(36).slice(2)}.tmp`);
}

function openDraft(files: FileSystem, beside: string): FileHandle {
  const path = temporaryBeside(beside);
  const draft = files.open(path, 'create', OWNER_ONLY);
  files.remove(path);
  return draft;
}

/** Puts a new file in the old one's place, in one step. */
function replaceFile(
  files: FileSystem,
  path: string,
  draft: FileHandle,
  old: FileStatus,
  keepsBackup: boolean,
): true {
  const temporary = temporaryBeside(path);
  const copy = files.open(temporary, 'create', OWNER_ONLY);
  try {
    copyRange(draft, copy, 0, draft.size());
    const takeOwner = () => files.setOwner(temporary, old.owner, old.group);
    if (keepsBackup) unlessRefused(takeOwner);
    else takeOwner();
    // Writing, or a change of owner, would clear the set-user bit.
    files.setPermissions(temporary, old.permissions);
    if (keepsBackup) files.rename(path, `${path}.bak`);
    files.rename(temporary, path);
    return true;
  } catch (error) {
    files.remove(temporary);
    throw error;
  } finally {
    copy.close();
  }
}

function rewriteInPlace(files: FileSystem, path: string, draft: FileHandle): void {
  const file = files.open(path, 'write');
  const size = draft.size();
  let sizeToKeep = file.size();
  const overlap = Math.min(size, sizeToKeep);
  try {
    // The part that needs more room goes first, so that a full disk leaves the old text whole.
    copyRange(draft, file, overlap, size);
    copyRange(draft, file, 0, overlap);
    sizeToKeep = size;
  } finally {
    file.close();
    files.truncate(path, sizeToKeep);
  }
}

export function openReplacement(
  files: FileSystem,
  name: string,
  old: FileStatus,
  keepsBackup: boolean,
): OpenedFile {
  const path = files.realPath(name);
  files.open(path, 'write').close(); // Renaming would get round the file's own protection.
  const draftBeside = () => openDraft(files, path);
  const draft = keepsBackup
    ? draftBeside()
    : (unlessRefused(draftBeside) ?? openDraft(files, `${files.temporaryDirectory()}/`));
  const replace = () => replaceFile(files, path, draft, old, keepsBackup);
  return {
    handle: { ...draft, close() {} },
    conclude(abort) {
      try {
        if (abort) return;
        if (keepsBackup) replace();
        else if (old.links > 1 || !unlessRefused(replace)) rewriteInPlace(files, path, draft);
      } finally {
        draft.close();
      }
    },
  };
}
