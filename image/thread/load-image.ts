import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { withChecksum } from '../disk/checksum.ts';
import { writeOutputs } from '../disk/files.ts';
import { IMAGE, type ImageFiles } from '../disk/image-files.ts';
import { distPath, packageRoot } from '../disk/installation.ts';
import type { Job } from '../jobs/job.ts';
import type { JobThread } from '../jobs/tool.ts';
import type { JobRequest } from '../protocol/jobs.ts';

/** What `image.js` evaluates to. Each call makes a fresh Lisp image. */
type ImageMaker = (require: NodeJS.Require) => {
  openJob(request: JobRequest, thread: JobThread): Job;
};

export interface LoadedJob {
  readonly job: Job;
  /** Keeps V8's bytecode for what has run so far, unless the image started from such a cache. */
  saveCodeCache(): void;
}

/** Makes a fresh image, and opens the job in it. */
export function loadJob(
  request: JobRequest,
  { source, cachePath, cachedData }: ImageFiles,
): LoadedJob {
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
  const job = makeImage(load).openJob(request, { root: packageRoot(), require: load });
  return { job, saveCodeCache };
}
