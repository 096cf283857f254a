// The thread that performs one job. The thread that started it sends the image's files, and for
// `run`, once it has linked what was compiled, the program. If it has the program already, it sends
// only that.

import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { locatorOf } from '../backend/output/mappings.ts';
import type { DebuggableProgram } from './debug/protocol.ts';
import { type ImageFiles, loadImage } from './image/load.ts';
import { packageRoot } from './installation.ts';
import type { JobReply, JobRequest, Jobs, RunnableProgram } from './jobs.ts';
import { type Observing, observe } from './observe/observe.ts';
import { importNamespaces } from './program/imports.ts';

const port = parentPort as MessagePort;

function perform(request: JobRequest, imageFiles: ImageFiles): void {
  const { kind, input, isProgram } = request;
  const { tools, saveCodeCache } = loadImage(imageFiles);
  const observing = observe(request, tools, port);
  const jobs: Jobs = {
    compile: (sources) => tools.compileSources(sources, 'style-warning', isProgram),
    run: (sources) =>
      tools.notingRepeatability(sources, () => tools.compileSources(sources, 'warning', isProgram)),
    debug: tools.compileForDebugging,
    test: (system) => observing(() => tools.testSystem(system)),
    check: tools.checkSources,
    list: tools.listSource,
    evaluate: tools.evaluateSource,
    inspect: ({ source, stage }) => tools.inspectSource(source, stage),
  };
  const reply: JobReply = tools.attempt(() => {
    tools.prepareSystems(packageRoot(), request);
    return jobs[kind](input as never);
  });
  saveCodeCache();
  port.postMessage(reply);
  if (reply.failure) process.exit(1);
  const debug = (): void =>
    loadImage(imageFiles).tools.runDebuggee(reply.result as DebuggableProgram, packageRoot());
  if (kind === 'run') port.once('message', (program) => execute(program, observing));
  else if (kind === 'debug') port.once('message', debug);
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
