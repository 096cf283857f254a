import type { Worker } from 'node:worker_threads';
import type { CompiledFile, SourceFile } from '../backend/linker/compiled-file.ts';
import type { MappingBlock } from '../backend/output/mappings.ts';
import type { Stage } from './commands/options.ts';
import type { DebuggableProgram } from './debug/protocol.ts';
import type { Diagnostic } from './diagnostics/record.ts';
import { ConscribeError, type Failure } from './failure.ts';
import { readImageFiles } from './image/load.ts';
import type { Listing } from './inspector/listing.ts';
import { distPath, readLinkInputs } from './installation.ts';
import type { Observations } from './observe/observer.ts';
import { startDeepThread } from './program/deep-thread.ts';
import type { FileImport } from './program/imports.ts';

export interface Compilation {
  readonly files: CompiledFile[];
  /** The absolute paths of the sources, and of the files that were read while compiling them. */
  readonly inputs: string[];
  /** Whether it is known that compiling the same sources again would do just the same. */
  readonly isRepeatable?: boolean;
}

export interface CheckRequest {
  readonly sources: SourceFile[];
  /** Systems whose own files are checked too. */
  readonly ownSystems: readonly string[];
}

/** The work that needs a Lisp image, with what each kind takes and gives. */
export interface Jobs {
  compile(sources: SourceFile[]): Compilation;
  /** The thread then waits for a `RunnableProgram`. */
  run(sources: SourceFile[]): Compilation;
  /** The thread then waits for any message, and runs the program under the debugger's agent. */
  debug(sources: SourceFile[]): DebuggableProgram;
  check(request: CheckRequest): Diagnostic[];
  list(source: SourceFile): Listing;
  evaluate(source: SourceFile): string[];
  test(system: string): void;
  inspect(request: { source: SourceFile; stage: Stage }): string;
}

/** The body of a function of `require` and one more argument. */
export interface RunnableProgram {
  /** What stack traces call it. */
  readonly name: string;
  readonly code: string;
  /** What errors in the program are located with. */
  readonly argument: readonly [
    mappings: readonly MappingBlock[],
    linesBefore: number,
    name: string,
  ];
  /** Their namespaces are a third argument. */
  readonly imports: readonly FileImport[];
  /** The absolute path from which it finds packages. */
  readonly mainFile: string;
}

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
  /** Is given what the request's observer has recorded, as the thread exits. */
  readonly onObserved?: (observed: Partial<Observations>) => void;
}

export interface JobRequest<Kind extends keyof Jobs = keyof Jobs> {
  readonly kind: Kind;
  readonly input: Parameters<Jobs[Kind]>[0];
  /** The systems to load first. */
  readonly systems?: readonly string[];
  /** Whether the result is a whole program, which without files starts at a system's entry point. */
  readonly isProgram?: boolean;
  /** What to record about the program that the job runs. */
  readonly observer?: keyof Observations;
}

export interface JobReply<Kind extends keyof Jobs = keyof Jobs> {
  readonly result?: ReturnType<Jobs[Kind]>;
  readonly failure?: Failure;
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
        if (drive && reply.result) drive(reply.result, thread);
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
