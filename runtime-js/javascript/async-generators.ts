import { oneValue, type Value } from '../core/index.ts';
import { fromJs, toJs } from './conversion.ts';
import type { CoroutineBody } from './coroutine.ts';
import { signalThrown } from './errors.ts';
import { newTask, type Outcome, outcomeOf, resumeTask } from './tasks.ts';

/** Tells what a body yields from what it awaits. */
class Yielded {
  readonly item: Value;

  constructor(item: Value) {
    this.item = item;
  }
}

export function markYielded(item: Value): Value {
  return new Yielded(item);
}

/** The body is a task. The engine's own generator queues the requests for it. */
export function makeAsyncGenerator(body: Value): Value {
  const task = newTask(body as CoroutineBody);
  /** Runs it to its next item or its end. */
  const advance = async (method: 'next' | 'return', outcome?: Outcome) => {
    let step = resumeTask(task, method, outcome);
    while (!step.done && !(step.value instanceof Yielded)) {
      step = resumeTask(task, 'next', await outcomeOf(step.value));
    }
    return step;
  };
  async function* generate(): AsyncGenerator<unknown> {
    let step = await advance('next');
    while (!step.done) {
      let outcome: Outcome | undefined;
      try {
        const sent = yield toJs((step.value as Yielded).item);
        outcome = () => oneValue(fromJs(sent));
      } catch (thrown) {
        outcome = () => signalThrown(thrown);
      } finally {
        // Without an outcome the consumer has left, and only the cleanup forms run.
        step = await advance(outcome === undefined ? 'return' : 'next', outcome);
      }
    }
    return toJs(step.value) ?? undefined;
  }
  return fromJs(generate());
}
