import { typeError } from '../conditions/index.ts';
import {
  cl,
  constant,
  hooks,
  isReal,
  type LispFunction,
  noValues,
  type Value,
} from '../core/index.ts';
import { host } from '../host/index.ts';
import { lessThan, toDouble } from '../numbers/index.ts';
import { $traceOutput, flushStandardStreams, freshLineOn, outputStream } from '../streams/index.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Runs the timers that fall due until a time by `host.now`, waiting for each. */
    runTimersUntil?(deadline: number): void;
  }
}

export const $internalTimeUnitsPerSecond = constant(cl('INTERNAL-TIME-UNITS-PER-SECOND'), 1000000);

export function getInternalRealTime(): number {
  return Math.floor(host.uptime() * 1000);
}

export function getInternalRunTime(): number {
  return Math.floor(host.runTime() * 1000);
}

export function millisecondsOf(seconds: Value): number {
  if (!isReal(seconds) || lessThan(seconds, 0)) typeError(seconds, '(real 0)');
  return toDouble(seconds) * 1000;
}

/** The deadline is a time by `host.now`. */
export function sleepUntil(deadline: number): void {
  flushStandardStreams();
  for (let now = host.now(); now < deadline; now = host.now()) host.sleep(deadline - now);
}

export function sleep(seconds: Value): null {
  const deadline = host.now() + millisecondsOf(seconds);
  hooks.runTimersUntil?.(deadline);
  sleepUntil(deadline);
  return null;
}

/** The result reports the time that has passed. */
export function startTiming(): LispFunction {
  const [realStart, runStart] = [host.now(), host.runTime()];
  return () => {
    const [real, run] = [host.now() - realStart, host.runTime() - runStart].map((milliseconds) =>
      (milliseconds / 1000).toFixed(6),
    );
    const stream = outputStream($traceOutput.value);
    freshLineOn(stream);
    stream.writeText(
      `Evaluation took:\n  ${real} seconds of real time\n  ${run} seconds of total run time\n\n`,
    );
    return noValues();
  };
}
