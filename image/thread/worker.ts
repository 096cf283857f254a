// The thread that performs one job. The thread that started it sends the image's files, and for
// `run`, once it has linked what was compiled, the program. If it has the program already, it sends
// only that.

import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { locatorOf } from '../../backend/output/mappings.ts';
import type { ImageFiles } from '../disk/image-files.ts';
import type { JobRequest, RunnableProgram } from '../protocol/jobs.ts';
import { importNamespaces } from './imports.ts';
import { loadJob } from './load-image.ts';
import { type Observing, observingWith } from './observe.ts';

const port = parentPort as MessagePort;

function perform(request: JobRequest, imageFiles: ImageFiles): void {
  const { job, saveCodeCache } = loadJob(request, imageFiles);
  const observing = observingWith(job.tool?.observe?.(request, job.thread), port);
  const reply = job.perform(observing);
  saveCodeCache();
  port.postMessage(reply);
  if (reply.failure) process.exit(1);
  const proceed = (message: unknown): void => {
    const { tool, thread } = job.tool?.proceedsAfresh ? loadJob(request, imageFiles).job : job;
    tool?.proceed?.(message, reply.result, thread);
  };
  const { kind } = request;
  if (kind === 'run') port.once('message', (program) => execute(program, observing));
  else if (job.tool?.proceed) port.once('message', proceed);
  // Code that was loaded only for the sake of compiling may have left timers or servers behind.
  else if (kind !== 'evaluate' && kind !== 'test') process.exit(0);
}

function execute(
  { name, code, argument: [mappings, linesBefore], imports, mainFile }: RunnableProgram,
  observing: Observing,
): void {
  const program = compileFunction(code, ['require'], { filename: name });
  const script = [locatorOf(mappings, linesBefore), name];
  const start = (namespaces: unknown[]): void =>
    observing(() => program(createRequire(mainFile), script, namespaces));
  if (imports.length === 0) {
    start([]);
    return;
  }
  importNamespaces(imports).then(
    // Outside the promise, what the program throws is an uncaught exception, as it is without imports.
    (namespaces) => setImmediate(start, namespaces),
    (message) => {
      writeSync(2, `${message}\n`);
      process.exit(1);
    },
  );
}

port.once('message', (first: ImageFiles | RunnableProgram) => {
  if ('code' in first) execute(first, (start) => start());
  else perform(workerData.conscribeJob, first);
});
