import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { writeOutputs } from '../files.ts';
import { distPath } from '../installation.ts';

export type Tools = typeof import('../layers/tools.ts');

/** Each call makes a fresh Lisp image. */
export type ImageMaker = (require: NodeJS.Require) => Tools;

export interface Image {
  readonly tools: Tools;
  /** Keeps V8's bytecode for what has run so far, unless the image started from such a cache. */
  saveCodeCache(): void;
}

export function loadImage(): Image {
  const filename = distPath('image.js');
  const text = readFileSync(filename, 'utf8');
  // V8 checks a cache only against the length of its source, so the name has the image's stamp.
  const stamp = text.slice('// '.length, text.indexOf('\n'));
  const cachePath = distPath(`cache/${stamp}-${process.versions.v8}-${process.arch}`);
  const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
  const script = new Script(text, { filename, cachedData });
  const makeImage: ImageMaker = script.runInThisContext();
  const saveCodeCache = (): void => {
    if (cachedData !== undefined) return;
    try {
      writeOutputs([{ path: cachePath, contents: script.createCachedData() }]);
    } catch {
      // A read-only installation works without the cache, only starting more slowly.
    }
  };
  return { tools: makeImage(createRequire(filename)), saveCodeCache };
}
