// Makes the files that systems read as they load part of a build.

import { readFileSync } from 'node:fs';
import type { StartupCode } from '../../backend/linker/catalog.ts';
import type { CompiledFile, DataFile } from '../../backend/linker/compiled-file.ts';
import { callOf } from '../../backend/linker/reachability.ts';
import { safeJson } from '../../backend/output/literals.ts';

export interface Embedding {
  /** With paths that name nothing on this machine, where a path is a literal. */
  readonly files: CompiledFile[];
  readonly startup: StartupCode | undefined;
  readonly inputs: string[];
}

/** Such a system may be keeping its state in the file, which then has to stay where it is. */
function mayWriteFiles(files: readonly CompiledFile[]): boolean {
  return files.some(({ chunks }) =>
    chunks.some(({ mentions }) => mentions.includes(':output') || mentions.includes(':io')),
  );
}

export function embedDataFiles(given: readonly CompiledFile[]): Embedding {
  let files = [...given];
  const entries = new Map<string, string>();
  const dataFiles = new Map<string, DataFile & Pick<CompiledFile, 'system'>>(
    given.flatMap(({ dataFiles = [], system }) =>
      dataFiles.map((each) => [each.path, { ...each, system }] as const),
    ),
  );
  for (const { path, relativePath, system } of dataFiles.values()) {
    const own = files.filter((file) => file.system === system);
    const literal = safeJson(path);
    const isLiteral = own.some(({ chunks }) => chunks.some(({ code }) => code.includes(literal)));
    const name = isLiteral && !mayWriteFiles(own) ? `/conscribe/${system}/${relativePath}` : path;
    entries.set(name, readFileSync(path, 'latin1'));
    if (name === path) continue;
    files = files.map((file) => ({
      ...file,
      chunks: file.chunks.map((chunk) => ({
        ...chunk,
        code: chunk.code.replaceAll(literal, () => safeJson(name)),
      })),
    }));
  }
  const texts = [...entries].map((entry) => `[${entry.map(safeJson).join(', ')}]`);
  const startup = texts.length > 0 ? callOf('embedFiles', `[${texts.join(', ')}]`) : undefined;
  return { files, startup, inputs: [...dataFiles.keys()] };
}
