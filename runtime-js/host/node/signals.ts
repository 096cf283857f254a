// Only the main thread hears signals, and a busy worker reads no messages. The inspector can run
// code in a worker between any two steps of its program.

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

/** The name of a thread that runs Lisp. An idle helper must not end the process before it. */
export const PROGRAM_THREAD = 'conscribe';

/** A worker that does not answer by then is waiting for input, and flushed before it began to. */
const ANSWER_MILLISECONDS = 500;

/** A worker that does not listen for a signal flushes its output and runs its exit hooks first. */
export function finishThreadsOnSignals(): void {
  for (const [signal, number] of Object.entries(SIGNAL_NUMBERS)) {
    // With this listener gone, the same signal ends the process at once.
    process.once(signal, () => {
      const end = () => process.kill(process.pid, signal);
      const timer = setTimeout(end, ANSWER_MILLISECONDS);
      const finish = `try { process.emit('exit', ${128 + number}); }
        finally { process.kill(process.pid, '${signal}'); }`;
      // The program's own listeners run from its event loop, as they would in the main thread.
      const respond = `if (process.listenerCount('${signal}') > 0)
        setImmediate(() => process.emit('${signal}', '${signal}', ${number}));
        else ${finish}`;
      evaluateInWorkers(respond, () => clearTimeout(timer)).catch(end);
    });
  }
}

async function evaluateInWorkers(expression: string, onAnswer: () => void): Promise<void> {
  const session = new (await import('node:inspector')).Session();
  session.connect();
  session.on('NodeWorker.receivedMessageFromWorker', onAnswer);
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
    if (!workerInfo.title.endsWith(PROGRAM_THREAD)) return;
    // The first is there to be answered, however long the second takes.
    for (const [id, text] of ['0', expression].entries()) {
      const request = { id, method: 'Runtime.evaluate', params: { expression: text } };
      session.post('NodeWorker.sendMessageToWorker', {
        sessionId,
        message: JSON.stringify(request),
      });
    }
  });
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
}
