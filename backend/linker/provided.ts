import type { CompiledChunk } from './compiled-file.ts';

/** Code names a package in a string, as that of a symbol or as one to use or to find. */
export function namesAnyPackage(chunk: CompiledChunk, packages: readonly string[]): boolean {
  return packages.some(
    (name) => chunk.code.includes(`"${name}"`) || chunk.code.includes(`"${name}/`),
  );
}
