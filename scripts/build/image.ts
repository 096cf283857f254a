import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import {
  asRequire,
  hostImportsOf,
  inLibraryOrder,
  reachDeclarations,
} from '../../backend/linker/library.ts';
import { BuildFailure } from './bundle.ts';
import type { AnalyzedLibrary } from './library.ts';
import type { Item } from './parse.ts';

export type Tools = typeof import('../../tools/index.ts');

const CHECKED_IMAGE = 'checked-image';

/** The whole library as one function expression, which returns the tools of a fresh image. */
export function imageText(
  { stamp, library, items, layers }: AnalyzedLibrary,
  textOf = (item: Item): string => item.text,
): string {
  const [toolsIndex, toolsName] = layers.tools.namespace;
  const indices = inLibraryOrder(reachDeclarations(library, [toolsIndex]));
  return [
    `// ${stamp}\n(function (require) {\n"use strict";\n`,
    ...hostImportsOf(library, indices).map(asRequire),
    ...indices.map((index) => textOf(items[index])),
    `return ${toolsName};\n})\n`,
  ].join('');
}

/** Starts an image in which using a variable before its declaration throws. */
export function startCheckedImage(analyzed: AnalyzedLibrary): Tools {
  const text = imageText(
    analyzed,
    (item) => `// ${item.file}\n${item.text.replace(/^var /, 'let ')}`,
  );
  const makeImage: (require: NodeJS.Require) => Tools = runInThisContext(text, CHECKED_IMAGE);
  Error.stackTraceLimit = 100;
  try {
    return makeImage(createRequire(import.meta.url));
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const frames = [...(error.stack ?? '').matchAll(new RegExp(`${CHECKED_IMAGE}:(\\d+)`, 'g'))];
    const lines = text.split('\n').slice(0, Number(frames.at(-1)?.[1]));
    const header = lines.findLastIndex((line) => line.startsWith('// '));
    throw new BuildFailure(
      `A top-level initializer in ${lines[header].slice(3)} failed: ${error.message}\n` +
        `  ${lines[header + 1]}\n` +
        'Initializers may use only core/, their own file, function declarations and leaf files.',
    );
  }
}
