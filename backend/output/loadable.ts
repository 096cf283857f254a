import type { RuntimeName } from '../../ir/runtime-names.ts';
import type { CompiledFile } from '../linker/compiled-file.ts';
import { importsOf } from './es-bindings.ts';
import { safeJson } from './literals.ts';
import { concatenateCode, type MappedCode } from './mapped-code.ts';

const IMPORTER: RuntimeName = 'importOnDemand';

/**
 * Wraps a file as the body of a function, whose one argument is the runtime's namespace. A module
 * is loaded when a binding is first read. One that gives no binding is loaded if `importsForEffect`.
 */
export function wrapAsFunctionBody(
  { name: file, chunks }: CompiledFile,
  importsForEffect = false,
): MappedCode {
  const readers = importsOf({ chunks }).map(({ specifier, name, reader, kind }) => {
    if (kind === 'meta') {
      const meta = `({ url: ${safeJson(`file://${encodeURI(file)}`)}, filename: ${safeJson(file)} })`;
      return `const ${reader} = () => ${meta}${name === '*' ? '' : `[${safeJson(name)}]`};\n`;
    }
    if (kind !== undefined) {
      const load = `arguments[0].${IMPORTER}(specifier, ${safeJson(file)}, "*")()`;
      return `const ${reader} = () => async (specifier) => ${load};\n`;
    }
    const args = [specifier, file, name ?? '*'].map(safeJson).join(', ');
    const made = `arguments[0].${IMPORTER}(${args})`;
    if (name !== undefined) return `const ${reader} = ${made};\n`;
    return importsForEffect ? `${made}();\n` : '';
  });
  const used = new Set(chunks.flatMap((chunk) => chunk.runtime));
  return concatenateCode([
    `"use strict";\nconst { ${[...used].join(', ')} } = arguments[0];\n`,
    ...readers,
    ...chunks,
  ]);
}
