import type { MessagePort } from 'node:worker_threads';
import type { Observer } from '../jobs/tool.ts';
import type { Observation } from '../protocol/jobs.ts';

export type Observing = <Result>(program: () => Result) => Result;

/** The result runs the program, and has what was observed sent to `port` when the thread exits. */
export function observingWith(
  observer: Observer<unknown> | undefined,
  port: MessagePort,
): Observing {
  if (observer === undefined) return (program) => program();
  const report = (): void =>
    port.postMessage({ observed: observer.finish() } satisfies Observation);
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
