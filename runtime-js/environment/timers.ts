import { typeError } from '../conditions/index.ts';
import { toFunction } from '../control/index.ts';
import { arrayToList, hooks, type List, type Optional, type Value } from '../core/index.ts';
import { host } from '../host/index.ts';
import { toDouble } from '../numbers/index.ts';
import { UNIVERSAL_TIME_OF_1970 } from './calendar.ts';
import { millisecondsOf, sleepUntil } from './clock.ts';
import { Timer } from './timer.ts';

// Nothing can interrupt running code, so timers fire only while the program is in `sleep`.

const scheduled = new Set<Timer>();

function toTimer(timer: Value): Timer {
  return timer instanceof Timer ? timer : typeError(timer, 'ext:timer');
}

function timersByDueTime(): Timer[] {
  return [...scheduled].sort((timer, other) => timer.due - other.due);
}

function runTimersUntil(deadline: number): void {
  for (;;) {
    const [next] = timersByDueTime();
    if (next === undefined || next.due > deadline) return;
    sleepUntil(next.due);
    if (next.interval === undefined) {
      scheduled.delete(next);
    } else {
      next.due += next.interval;
      if (!next.catchesUp && next.due <= host.now()) next.due = host.now() + next.interval;
    }
    toFunction(next.action)();
  }
}

export function makeTimer(action: Value, name: Optional = null, _thread?: Optional): Timer {
  return new Timer(action, name);
}

export function timerName(timer: Value): Value {
  return toTimer(timer).name;
}

export function timerScheduledP(value: Value, delta: Optional = 0): boolean {
  const timer = toTimer(value);
  if (!scheduled.has(timer)) return false;
  return timer.interval !== undefined || timer.due >= host.now() + millisecondsOf(delta);
}

export function scheduleTimer(
  value: Value,
  time: Value,
  repeatInterval: Optional = null,
  absolutep: Optional = null,
  catchUp: Optional = null,
): null {
  const timer = toTimer(value);
  const origin = absolutep === null ? host.now() : -UNIVERSAL_TIME_OF_1970 * 1000;
  timer.due = origin + toDouble(time) * 1000;
  timer.interval = repeatInterval === null ? undefined : millisecondsOf(repeatInterval);
  timer.catchesUp = catchUp !== null;
  scheduled.add(timer);
  hooks.runTimersUntil = runTimersUntil;
  return null;
}

export function unscheduleTimer(timer: Value): null {
  scheduled.delete(toTimer(timer));
  return null;
}

export function listAllTimers(): List {
  return arrayToList(timersByDueTime());
}
