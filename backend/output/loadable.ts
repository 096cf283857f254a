import type { CompiledFile } from '../linker/compiled-file.ts';
import { concatenateCode, type MappedCode } from './mapped-code.ts';

/** Wraps a file as the body of a function, whose one argument is the runtime's namespace. */
export function wrapAsFunctionBody({ chunks }: CompiledFile): MappedCode {
  const used = new Set(chunks.flatMap((chunk) => chunk.runtime));
  return concatenateCode([
    `"use strict";\nconst { ${[...used].join(', ')} } = arguments[0];\n`,
    ...chunks,
  ]);
}
