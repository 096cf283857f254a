import type { MessagePort } from 'node:worker_threads';
import type { Tools } from '../image/load.ts';
import type { JobRequest } from '../jobs.ts';
import { sampleThread } from '../profile/sampler.ts';

export type Observing = <Result>(program: () => Result) => Result;

/**
 * Call it before compiling. The result runs the program, and has what the request wants observed
 * sent to `port` when the thread exits.
 */
export function observe(request: JobRequest, tools: Tools, port: MessagePort): Observing {
  const { observer: kind } = request;
  if (request.kind === 'debug') tools.instrumentForDebugging(request);
  if (kind === undefined) return (program) => program();
  const observer =
    kind === 'coverage' ? tools.recordCoverage(request) : sampleThread(tools.standardNames);
  const report = (): void => port.postMessage({ observed: { [kind]: observer.finish() } });
  return (program) => {
    observer.start();
    process.once('exit', report);
    try {
      return program();
    } finally {
      // By now the program has its own listener, which runs exit hooks and so must come first.
      process.off('exit', report).once('exit', report);
    }
  };
}
