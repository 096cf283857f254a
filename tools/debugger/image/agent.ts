// The debugger's part in the program's image. It decides where to stop without leaving the thread,
// so that conditions and long steps cost no round trips.

import {
  bindings,
  type Condition,
  cl,
  collectValues,
  computeRestarts,
  conditionText,
  consoleOutput,
  elementsOf,
  findRestart,
  flushStandardStreams,
  freshLineOn,
  invokeRestart,
  invokeRestartInteractively,
  isConditionOfType,
  type LispFunction,
  lispExit,
  prin1Text,
  princText,
  restartName,
  T,
  unbindTo,
  type Value,
  valuesOfArray,
} from '../../../runtime-js/index.ts';
import { say } from '../../common/say.ts';
import type { Agent, Breakpoint, Evaluation, Motion, Site, Stop } from '../protocol.ts';
import { Activation, type Call, callsOf } from './activation.ts';
import { briefText, compileInScope, localsOf, withFrameBindings } from './frame-evaluation.ts';
import { $activation } from './probes.ts';

/** A breakpoint at one site. */
interface Trigger extends Breakpoint {
  test?: ReturnType<typeof compileInScope>;
}

const NEVER = -1;
const MOST_INDENTS = 20;

export class ProgramAgent implements Agent {
  private readonly sites: readonly Site[];
  private triggers: (Trigger[] | undefined)[] = [];
  /** Set while the debugger itself runs Lisp code, which nothing may stop. */
  private isWorking = false;
  private stop: Stop = { kind: 'start' };
  private calls: Call[] = [];
  private restarts: Value[] = [];
  /** The next form that is no deeper than this ends a step. */
  private stepDepth = NEVER;
  private isInterrupted = false;
  /** The form whose values are to be shown, and whether to stop once they are known. */
  private awaited: { readonly activation: Activation; readonly stops: boolean } | undefined;
  /** Traced calls that have not returned, each with how many others are around it. */
  private readonly traced = new WeakMap<Activation, number>();
  /** Takes control elsewhere once the program is resumed. */
  private transfer: (() => never) | undefined;

  constructor(sites: readonly Site[]) {
    this.sites = sites;
  }

  enterForm(index: number, accessor: LispFunction | null): Activation {
    const parent = $activation.value as Activation | null;
    const activation = new Activation(index, this.sites[index], accessor, parent);
    if (this.isWorking) return activation;
    const stop = this.triggers[index] && this.fireTriggers(activation);
    if (stop) this.pause(stop, activation);
    else if (this.isInterrupted) this.pause({ kind: 'interrupt' }, activation);
    else if (activation.depth <= this.stepDepth) this.pause({ kind: 'step' }, activation);
    return activation;
  }

  leaveForm(values: Value[]): Value {
    const activation = $activation.value as Activation;
    const { awaited } = this;
    if (activation.site.entryOf !== undefined && this.traced.has(activation)) {
      const printed = this.printAll(values, activation).join(' ');
      this.trace(activation, `${activation.site.entryOf} returned ${printed}`);
    }
    if (awaited?.activation === activation) {
      const printed = this.printAll(values, activation);
      if (awaited.stops) this.pause({ kind: 'return', values: printed }, activation.parent);
      else say(`=> ${printed.join(', ')}`);
    }
    return valuesOfArray(values);
  }

  /** Returns if the program is to end with the error. */
  stopAtCondition(condition: Condition): void {
    if (this.isWorking) throw new Error(conditionText(condition));
    const current = $activation.value as Activation | null;
    const isBreak = !isConditionOfType(condition, cl('SERIOUS-CONDITION'));
    const text = this.textOf(current, () => conditionText(condition));
    this.restarts = elementsOf(computeRestarts(condition));
    const restarts = this.restarts.map((restart) =>
      this.textOf(current, () => `[${princText(restartName(restart))}] ${princText(restart)}`),
    );
    const report = isBreak ? text : `Unhandled ${condition.type.name.name}: ${text}`;
    this.pause({ kind: isBreak ? 'break' : 'error', report, restarts }, current);
    const restart = isBreak ? findRestart(cl('CONTINUE'), condition) : null;
    if (restart !== null) invokeRestart(restart);
  }

  /** Stops until the main thread, which the inspector tells of it, resumes this one. */
  pause(stop: Stop, current: Activation | null): void {
    freshLineOn(consoleOutput);
    flushStandardStreams();
    this.stop = stop;
    this.calls = callsOf(current);
    this.prepare('continue', 0);
    // biome-ignore lint/suspicious/noDebugger: this is where the inspector takes over.
    debugger;
    const { transfer } = this;
    this.transfer = undefined;
    this.calls = [];
    this.restarts = [];
    this.isInterrupted = false;
    transfer?.();
  }

  interrupt(): void {
    this.isInterrupted = true;
  }

  currentStop(): Stop {
    return this.stop;
  }

  backtrace(limit: number): ReturnType<Agent['backtrace']> {
    const frames = this.calls
      .slice(0, limit)
      .map(({ innermost, outermost }) => ({ name: outermost.site.entryOf, site: innermost.index }));
    return { frames, depth: this.calls.length };
  }

  locals(frame: number): [string, string][] {
    const activation = this.calls[frame]?.innermost;
    return activation ? this.printLocals(activation) : [];
  }

  evaluate(frame: number, text: string): Evaluation {
    const activation = this.calls.at(frame)?.innermost;
    return this.attempt(activation, () => compileInScope(text, activation?.site)(activation));
  }

  invokeRestart(index: number): Evaluation {
    return this.attempt(this.calls.at(0)?.innermost, () =>
      collectValues(invokeRestartInteractively(this.restarts[index])),
    );
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.triggers = this.sites.map(() => undefined);
    for (const breakpoint of breakpoints) {
      for (const site of breakpoint.sites) {
        this.triggers[site] = [...(this.triggers[site] ?? []), { ...breakpoint }];
      }
    }
  }

  prepare(motion: Motion, frame: number): void {
    const call = this.calls.at(frame);
    this.awaited = undefined;
    if (motion === 'continue') {
      this.stepDepth = NEVER;
    } else if (motion === 'step' || call === undefined) {
      this.stepDepth = Infinity;
    } else if (motion === 'finish') {
      const activation = call.outermost;
      // The depth matters if the function leaves without returning.
      this.stepDepth = activation.depth;
      this.awaited = { activation, stops: activation.parent !== null };
    } else {
      // A function's entry is not a form to step over: what follows it is the body.
      const activation = call.innermost;
      const isEntry = activation.site.entryOf !== undefined;
      this.stepDepth = activation.depth + (isEntry ? 1 : 0);
      this.awaited = { activation, stops: false };
    }
  }

  abandon(): void {
    this.transfer = () => lispExit(1, T);
  }

  private fireTriggers(activation: Activation): Stop | undefined {
    let stop: Stop | undefined;
    for (const trigger of this.triggers[activation.index] ?? []) {
      const { id, isTrace } = trigger;
      const outcome = this.checkCondition(trigger, activation);
      if (typeof outcome === 'string') stop = { kind: 'breakpoint', id, problem: outcome };
      else if (outcome && isTrace) this.traceArrival(activation);
      else if (outcome) stop ??= { kind: 'breakpoint', id };
    }
    return stop;
  }

  /** Whether it holds, or else what went wrong. */
  private checkCondition(trigger: Trigger, activation: Activation): boolean | string {
    const { condition } = trigger;
    if (condition === undefined) return true;
    return this.work<boolean | string>(
      activation,
      () => {
        trigger.test ??= compileInScope(condition, activation.site);
        return (trigger.test(activation)[0] ?? null) !== null;
      },
      (report) => report,
    );
  }

  private traceArrival(activation: Activation): void {
    const { entryOf, position } = activation.site;
    const locals = this.printLocals(activation).map(([name, value]) => `${name} = ${value}`);
    if (entryOf !== undefined) this.traced.set(activation, this.traceLevelOf(activation));
    const place = entryOf ?? `${position.file}:${position.line}`;
    this.trace(activation, `${place}${locals.length > 0 ? ': ' : ''}${locals.join(', ')}`);
  }

  private traceLevelOf({ parent }: Activation): number {
    for (let outer = parent; outer !== null; outer = outer.parent) {
      const level = this.traced.get(outer);
      if (level !== undefined) return level + 1;
    }
    return 0;
  }

  private trace(activation: Activation, text: string): void {
    const level = this.traceLevelOf(activation);
    say(`${'  '.repeat(Math.min(level, MOST_INDENTS))}${level}: ${text}`);
  }

  private printLocals(activation: Activation): [string, string][] {
    const locals = this.work(
      activation,
      () => localsOf(activation),
      () => [],
    );
    return locals.map(([name, value]) => [name, this.textOf(activation, () => briefText(value))]);
  }

  private printAll(values: readonly Value[], activation: Activation): string[] {
    if (values.length === 0) return ['no values'];
    return values.map((value) => this.textOf(activation, () => briefText(value)));
  }

  private textOf(activation: Activation | null, print: () => string): string {
    return this.work(activation, print, (report) => `#<unprintable: ${report}>`);
  }

  private attempt(activation: Activation | undefined, run: () => Value[]): Evaluation {
    try {
      return this.work<Evaluation>(
        activation,
        () => ({ kind: 'values', values: run().map((value) => prin1Text(value)) }),
        (report) => ({ kind: 'failure', report }),
      );
    } catch (thrown) {
      this.transfer = () => {
        throw thrown;
      };
      return { kind: 'transfer' };
    } finally {
      freshLineOn(consoleOutput);
      flushStandardStreams();
    }
  }

  /** Runs Lisp code for the debugger. Only a transfer of control to the program gets out. */
  private work<Result>(
    activation: Activation | null | undefined,
    body: () => Result,
    onFailure: (report: string) => Result,
  ): Result {
    const mark = bindings.depth;
    this.isWorking = true;
    try {
      return withFrameBindings(activation?.site, body);
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      return onFailure(thrown.message);
    } finally {
      unbindTo(mark);
      this.isWorking = false;
    }
  }
}
