import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { writeOutputs } from '../files.ts';
import { distPath } from '../installation.ts';
import { withChecksum, withoutChecksum } from './checksum.ts';

export type Tools = typeof import('../layers/tools.ts');

/** Each call makes a fresh Lisp image. */
export type ImageMaker = (require: NodeJS.Require) => Tools;

export interface ImageFiles {
  /** ASCII. */
  readonly source: Uint8Array<ArrayBuffer>;
  readonly cachePath: string;
  readonly cachedData: Uint8Array<ArrayBuffer> | undefined;
}

export interface Image {
  readonly tools: Tools;
  /** Keeps V8's bytecode for what has run so far, unless the image started from such a cache. */
  saveCodeCache(): void;
}

const IMAGE = 'image.js';

export function readImageFiles(): ImageFiles {
  const source = readFileSync(distPath(IMAGE));
  // V8 checks a cache only against the length of its source, so the name has the image's stamp.
  const stamp = source.toString('latin1', '// '.length, source.indexOf('\n'));
  const cachePath = distPath(`cache/${stamp}-${process.versions.v8}-${process.arch}`);
  const cachedData = existsSync(cachePath) ? withoutChecksum(readFileSync(cachePath)) : undefined;
  return { source, cachePath, cachedData };
}

export function loadImage({ source, cachePath, cachedData }: ImageFiles): Image {
  const filename = distPath(IMAGE);
  const text = Buffer.from(source.buffer, source.byteOffset, source.length).toString('latin1');
  const script = new Script(text, { filename, cachedData });
  const makeImage: ImageMaker = script.runInThisContext();
  const saveCodeCache = (): void => {
    if (cachedData !== undefined) return;
    try {
      writeOutputs([{ path: cachePath, contents: withChecksum(script.createCachedData()) }]);
    } catch {
      // A read-only installation works without the cache, only starting more slowly.
    }
  };
  const load = createRequire(filename);
  const tools = makeImage(load);
  tools.installJavaScriptTools(() => load('acorn'));
  return { tools, saveCodeCache };
}
