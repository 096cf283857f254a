import { join, parse } from 'node:path';
import { typeDeclarations } from '../../backend/output/declarations.ts';
import { exportsOf } from '../../backend/output/es-bindings.ts';
import { checkOutputPaths, readSources, writeOutputs } from '../../image/disk/files.ts';
import { resultOfJob } from '../jobs/perform.ts';
import type { CompileResult, SystemOptions } from '../options.ts';

/** Where TypeScript looks for the types of a file whose extension it does not know. */
function declarationPath(source: string): string {
  const { dir, name, ext } = parse(source);
  return join(dir, `${name}.d${ext}.ts`);
}

/** Writes declarations beside each file, and beside each Lisp file that those import. */
export async function writeTypes(
  files: readonly string[],
  options: SystemOptions,
): Promise<CompileResult> {
  const input = readSources(files);
  const { files: compiled, inputs } = await resultOfJob({ kind: 'compile', input, ...options });
  const written = compiled
    .filter(({ system }) => system === undefined)
    .map((file) => ({
      path: declarationPath(file.name),
      contents: typeDeclarations(exportsOf(file)) || 'export {};\n',
    }));
  const outputs = written.map(({ path }) => path);
  checkOutputPaths(outputs, inputs);
  writeOutputs(written);
  return { inputs, outputs };
}
