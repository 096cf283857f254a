// A program means what `load` would make of it, so its macros and its reader must see what the
// forms above them did. Those forms wait here. One is run, in a sandbox, only if something that
// happens while compiling could tell the difference.

import { currentCompilation } from '../../frontend/compilation.ts';
import type { Script, ScriptForm } from '../../frontend/script.ts';
import { formerHomes } from '../../ir/former-homes.ts';
import type { Node } from '../../ir/nodes.ts';
import { isUsersSymbol } from '../../ir/program/ownership.ts';
import {
  bindings,
  cl,
  type Host,
  hooks,
  host,
  hostFiles,
  hostWithFiles,
  LispSymbol,
  mopPackage,
  type Optional,
  type Value,
  withHost,
} from '../../runtime-js/index.ts';
import { MacroChanges } from './carry.ts';
import { surveyForm } from './footprint.ts';
import { Objections } from './objections.ts';
import { Replayer } from './replay.ts';
import { Hindrance, inSandbox } from './sandbox.ts';
import { Schedule, type Stage } from './schedule.ts';
import { ShadowFiles } from './shadow-files.ts';
import { type Obstacle, type Step, Steps } from './steps.ts';
import { loadBindings, Surroundings } from './surroundings.ts';
import { WatchedVariables } from './watched-variables.ts';

export class Rehearsal implements Script, Stage {
  private readonly steps = new Steps();
  private readonly schedule = new Schedule(this.steps, this);
  private readonly variables = new WatchedVariables((name, isSet) => this.beforeUse(name, isSet));
  private readonly surroundings = new Surroundings((name) => this.variables.cellOf(name));
  private readonly replayer = new Replayer(() => this.hinder(new Hindrance('calls JavaScript.')));
  private readonly objections = new Objections();
  private readonly macroChanges = new MacroChanges(
    (name) => this.valueOfVariable(name),
    (name) => this.objections.aboutLostChange(name),
  );
  private readonly realHost: Host = host;
  private readonly shadow = new ShadowFiles(hostFiles(null));
  /** The variables that the program defines without `eval-when`. */
  private readonly plainVariables = new Set<LispSymbol>();
  /** Those, and the others that only the program's forms have given values, by whatever means. */
  private readonly ownVariables = new Set<LispSymbol>();
  /** The names that some form reaches as it is loaded. */
  private readonly reached = new Set<LispSymbol>();
  /** The steps that must run before the compiler goes on. */
  private readonly urgent: Step[] = [];
  private mayUnbind = false;
  private usesMetaobjects = false;
  private isEvaluating = false;
  /** What has stopped each of the steps that are running, innermost last. */
  private readonly running: { hindrance?: Hindrance }[] = [];

  /** Converts all the program's files in `body`. */
  during<Result>(body: () => Result): Result {
    // A code walker may ask this of any variable, and the answer does not need the value.
    hooks.isBoundLater = (name) =>
      this.running.length === 0 && !this.mayUnbind && this.plainVariables.has(name);
    hooks.beforeSettingProperty = (symbol, indicator) => {
      if (this.running.length > 0 || !(indicator instanceof LispSymbol)) return;
      if (this.isEvaluating) this.macroChanges.carryProperties((each) => each === indicator);
      else this.macroChanges.noteProperty(symbol, indicator);
    };
    try {
      return withHost(hostWithFiles(this.shadow.forMacros()), body);
    } finally {
      hooks.isBoundLater = undefined;
      hooks.beforeSettingProperty = undefined;
      this.variables.release();
    }
  }

  beginFile(): void {
    this.surroundings.mark = bindings.depth;
  }

  beforeForm(): void {
    for (const step of this.urgent.splice(0)) {
      this.schedule.runEach([step]);
      if (step.reach.writes.has('compiler')) this.objections.aboutLaterForms(step);
    }
    this.objections.flush();
  }

  add({ thunk, defines, wasEvaluated }: ScriptForm): Value[] {
    const { span } = currentCompilation();
    const given = { thunk, span, bindings: loadBindings(), isDone: wasEvaluated };
    const step = this.steps.add(given, defines);
    const { uses, data, evaluates, reads, writes } = step.reach;
    const isOpen = evaluates || writes.has('symbols');
    this.macroChanges.carryVariables((name) => isOpen || uses.has(name) || data.has(name));
    if (reads.has('properties')) this.macroChanges.carryProperties((name) => data.has(name));
    this.mayUnbind ||= uses.has(cl('MAKUNBOUND'));
    if (!wasEvaluated) {
      this.schedule.add(step);
      for (const name of defines) if (name.kind !== undefined) this.plainVariables.add(name);
      for (const name of step.reach.assigns) {
        const isOwn = this.plainVariables.has(name) || this.valueOfVariable(name) === undefined;
        if (isOwn && isUsersSymbol(name)) this.ownVariables.add(name);
      }
      for (const name of uses) if (!defines.includes(name)) this.reached.add(name);
      if (this.isUrgent(step)) this.urgent.push(step);
    }
    return this.macroChanges.takeAssignments();
  }

  private isUrgent({ reach, now }: Step): boolean {
    // `defmethod` asks the generic function how to expand, once the protocol has been extended.
    const extendsProtocol = [...now.assigns].some(({ home }) => home === mopPackage);
    this.usesMetaobjects ||= extendsProtocol;
    const isObjectDefinition = this.usesMetaobjects && now.writes.has('definitions');
    return reach.writes.has('compiler') || isObjectDefinition;
  }

  endFile(isFollowed: boolean): Value[] {
    if (isFollowed) {
      this.beforeForm();
      // There is no telling all that a library's function does for the library's macros.
      this.schedule.runEach(this.steps.all.filter((step) => step.libraryVariables !== undefined));
      this.objections.discard();
    }
    const hasExports = currentCompilation().unit.exports !== undefined;
    this.macroChanges.carryVariables((name) => hasExports || this.reached.has(name));
    return this.macroChanges.takeAssignments();
  }

  evaluate<Result>(body: () => Result, isAsked: boolean): Result {
    const { isEvaluating } = this;
    this.isEvaluating = true;
    try {
      return isAsked ? body() : this.evaluateQuietly(body);
    } finally {
      this.isEvaluating = isEvaluating;
    }
  }

  private evaluateQuietly<Result>(body: () => Result): Result {
    const { span } = currentCompilation();
    try {
      return inSandbox(
        this.realHost,
        this.shadow,
        (what) => this.objections.aboutRead(span, what),
        body,
      );
    } catch (thrown) {
      if (!(thrown instanceof Hindrance)) throw thrown;
      return this.objections.refuseConstant(thrown.reason);
    } finally {
      this.objections.flush();
    }
  }

  beforeCode(code: Node | LispSymbol): void {
    if ('home' in code) {
      if (!isUsersSymbol(code)) return;
      if (!this.steps.isWritten(code)) this.schedule.admitLibrary();
    } else {
      const { now, later } = surveyForm(code);
      this.schedule.admit(now);
      this.schedule.admit(later);
      // A definition runs none of the program's code.
      if (now.writes.has('definitions') && ![...now.uses].some(isUsersSymbol)) return;
    }
    this.catchUp();
  }

  define(name: LispSymbol): boolean {
    const hasRun = this.schedule.define(name);
    if (hasRun) this.catchUp();
    this.heedDoubt(name);
    return hasRun;
  }

  variableHolding(object: object): LispSymbol | undefined {
    const holds = (name: LispSymbol) => this.valueOfVariable(name) === object;
    for (const name of this.ownVariables) {
      if (name.kind !== 'special' || !holds(name)) continue;
      if (this.schedule.update(name)) this.catchUp();
      if (!holds(name)) continue;
      this.macroChanges.carryVariables((each) => each === name);
      return name;
    }
    return undefined;
  }

  private catchUp(): void {
    this.schedule.catchUp();
    for (const [area, obstacle] of this.schedule.takeAreaDoubts())
      this.objections.aboutArea(area, obstacle);
    if (this.running.length === 0) this.objections.flush();
  }

  private beforeUse(name: LispSymbol, isAssignment: boolean): void {
    const { schedule } = this;
    const hasRun = schedule.update(name);
    if (isAssignment) {
      schedule.beforeChanging(name);
      schedule.doubts.delete(name);
    }
    if (hasRun) this.catchUp();
    this.heedDoubt(name);
    if (this.running.length > 0 || !this.ownVariables.has(name)) return;
    // What an `eval-when` does for the program, it does again when the program is loaded.
    if (this.isEvaluating) this.macroChanges.carryVariables((each) => each === name);
    else this.macroChanges.noteUse(name);
  }

  private heedDoubt(name: LispSymbol): void {
    const doubt = this.schedule.doubts.get(name);
    if (doubt === undefined) return;
    if (doubt.isCertain && this.running.length > 0) this.hinder(new Hindrance('', doubt.obstacle));
    if (doubt.isCertain) this.objections.refuseName(name, doubt.obstacle);
    this.objections.aboutName(name, doubt.obstacle);
    if (this.running.length === 0) this.objections.flush();
  }

  /** It is noted too, since JavaScript on the way could turn what is thrown into a condition. */
  private hinder(hindrance: Hindrance): void {
    const current = this.running.at(-1);
    if (current === undefined) return;
    current.hindrance ??= hindrance;
    throw hindrance;
  }

  valueOfVariable(name: LispSymbol): Optional {
    return this.variables.cellOf(name).value;
  }

  watch(name: LispSymbol): void {
    this.variables.watch(name);
  }

  perform(step: Step): Obstacle | undefined {
    if (step.reach.writes.has('homes')) this.keepHomes(step);
    const state: { hindrance?: Hindrance } = {};
    const noteRead = (what: string): void => {
      if (!step.now.evaluates) this.objections.aboutRead(step.span, what);
    };
    const { reads, writes } = step.reach;
    if (reads.has('files') && !writes.has('files')) noteRead('files');
    this.running.push(state);
    try {
      inSandbox(this.realHost, this.shadow, noteRead, () =>
        this.surroundings.of(step, () => this.replayer.run(step.thunk)),
      );
    } catch (thrown) {
      state.hindrance ??= Hindrance.from(thrown);
    } finally {
      this.running.pop();
    }
    const { hindrance } = state;
    return hindrance && (hindrance.cause ?? { step, reason: hindrance.reason });
  }

  /** The code so far is written out later, but must find its symbols where they are now. */
  private keepHomes({ index }: Step): void {
    for (const { now, later } of this.steps.all.slice(0, index + 1)) {
      for (const name of [now, later].flatMap(({ uses, data, assigns, binds }) => [
        ...uses,
        ...data,
        ...assigns,
        ...binds,
      ])) {
        const symbol = name.getter ?? name;
        const home = symbol.home?.name;
        if (home && isUsersSymbol(symbol) && !formerHomes.has(symbol))
          formerHomes.set(symbol, home);
      }
    }
  }
}
