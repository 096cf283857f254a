// Every build that has a library first loads our ASDF. So its files are cached together, as one
// script with V8's bytecode. What only the linker needs is parsed only if it is asked for.

import { Script } from 'node:vm';
import type { CompiledChunk, CompiledFile } from '../../backend/linker/compiled-file.ts';
import { wrapAsFunctionBody } from '../../backend/output/loadable.ts';
import * as runtime from '../../runtime-js/index.ts';
import { findBytes, storeBytes } from './cache.ts';

export interface Snapshot {
  load(): void;
  /** Those of each file. */
  chunks(): CompiledChunk[][];
}

/** Neither JavaScript as we print it nor JSON has this byte. */
const SEPARATOR = '\0';

export function storeSnapshot(key: string, files: readonly CompiledFile[]): void {
  const functions = files.map((file) => `function () {\n${wrapAsFunctionBody(file).code}\n}`);
  const chunks = JSON.stringify(files.map((file) => file.chunks));
  storeBytes(key, Buffer.from(`[${functions.join(',')}]${SEPARATOR}${chunks}`));
}

export function findSnapshot(key: string): Snapshot | undefined {
  const bytes = findBytes(key);
  if (bytes === undefined) return undefined;
  const scriptEnd = bytes.indexOf(SEPARATOR);
  return {
    load() {
      const bytecodeKey = `${key}-${process.versions.v8}-${process.arch}`;
      const cachedData = findBytes(bytecodeKey);
      const text = bytes.toString('utf8', 0, scriptEnd);
      const script = new Script(text, { filename: 'conscribe-asdf', cachedData });
      for (const loadFile of script.runInThisContext()) loadFile(runtime);
      if (script.cachedDataRejected !== false) storeBytes(bytecodeKey, script.createCachedData());
    },
    chunks: () => JSON.parse(bytes.toString('utf8', scriptEnd + 1)),
  };
}
