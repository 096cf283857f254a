import type { Worker } from 'node:worker_threads';
import { readImageFiles } from '../../image/disk/image-files.ts';
import { distPath } from '../../image/disk/installation.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import type { JobReply, JobRequest, Jobs, RunnableProgram } from '../../image/protocol/jobs.ts';
import { startDeepThread } from '../../runtime-js/host/node/deep-thread.ts';
import { readLinkInputs } from '../linking/inputs.ts';

export interface ProgramCache {
  find(): RunnableProgram | undefined;
  store(program: RunnableProgram): void;
}

export interface JobOptions<Kind extends keyof Jobs> {
  readonly args?: readonly string[];
  /** Makes the program that the thread is to run next. */
  readonly link?: (result: ReturnType<Jobs[Kind]>) => RunnableProgram;
  /** For the program that `link` makes. If that is found, nothing is compiled. */
  readonly cache?: ProgramCache;
  /** Takes charge of the thread once it has given its result. */
  readonly drive?: (result: ReturnType<Jobs[Kind]>, thread: Worker) => void;
  /** Is given what the request's tool has recorded, as the thread exits. */
  readonly onObserved?: (observed: unknown) => void;
}

export interface JobOutcome<Kind extends keyof Jobs> {
  /** Undefined if the Lisp code called `exit` first. */
  readonly result: ReturnType<Jobs[Kind]> | undefined;
  readonly exitCode: number;
}

function sendImage(thread: Worker): void {
  const imageFiles = readImageFiles();
  const { source, cachedData } = imageFiles;
  thread.postMessage(imageFiles, [source.buffer, ...(cachedData ? [cachedData.buffer] : [])]);
}

/** Each job has a thread to itself, and so a fresh image, a deep stack and an `exit` of its own. */
export function performJob<Kind extends keyof Jobs>(
  request: JobRequest<Kind>,
  { args = [], link, cache, drive, onObserved }: JobOptions<Kind> = {},
): Promise<JobOutcome<Kind>> {
  return new Promise((resolve, reject) => {
    let reply: JobReply<Kind> = {};
    const thread = startDeepThread(distPath('worker.cjs'), args, { conscribeJob: request });
    // Reading overlaps with the thread's start, which takes as long as Node's own.
    const known = cache?.find();
    if (known) thread.postMessage(known);
    else sendImage(thread);
    if (link && !known) readLinkInputs();
    thread
      .on('message', (message) => {
        if (message.observed) return onObserved?.(message.observed);
        reply = message;
        if (link && reply.result) {
          const program = link(reply.result);
          thread.postMessage(program);
          if (message.result.isRepeatable) cache?.store(program);
        }
        if (drive && reply.result !== undefined) drive(reply.result, thread);
      })
      .on('error', (error: NodeJS.ErrnoException) => {
        const isOutOfMemory = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
        reject(isOutOfMemory ? new ConscribeError('Heap exhausted.') : error);
      })
      .on('exit', (exitCode) => {
        const { result, failure } = reply;
        if (failure)
          reject(new ConscribeError(failure.message, failure.position, failure.diagnostics));
        else resolve({ result, exitCode });
      });
  });
}

/** For a job that only compiles, and so is of no use unless it ends normally. */
export async function resultOfJob<Kind extends keyof Jobs>(
  request: JobRequest<Kind>,
): Promise<ReturnType<Jobs[Kind]>> {
  const { result, exitCode } = await performJob(request);
  if (result !== undefined) return result;
  throw new ConscribeError(`Lisp code exited with status ${exitCode} while it was being compiled.`);
}
