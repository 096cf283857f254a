// Works out what could observe a top-level form of a system.
//
// A form can change, or call, only what it can get hold of: through the variables, closures and
// literals that its code reaches. If no code that is kept reaches any of them, then only forms that
// were analysed here have put anything in them. So such a form is kept when any of that state is.

import type { Fact } from '../../../runtime-js/index.ts';
import { type CompiledChunk, isUserKey, type SymbolKey, setterKey } from '../compiled-file.ts';
import {
  ASSIGN,
  BIND,
  CALL_DIRECTLY,
  CALL_NEARBY,
  CALL_UNKNOWN,
  FILL_CELL,
  type Step,
  symbolIn,
  variableIn,
} from './activity.ts';
import { type Definitions, hasOwnMetaobjects } from './definitions.ts';
import type { Guard, Sign } from './guards.ts';
import {
  CALLERS_BY_NAME,
  changesObjects,
  FUNCTION_DEFINERS,
  isDefiner,
  mayReadInput,
  nameDefinedBy,
  objectChangedBy,
  PRIVATE_WRITERS,
  PROPERTY_READERS,
  QUIET_CALLERS,
  READTABLE_WRITERS,
  userSymbolsIn,
  VARIABLE_DEFINERS,
} from './operations.ts';

/** A kept chunk may define functions or methods in ways that were not followed. */
export const REDEFINITION: Sign = 'redefinition';

/** A form that reaches more chunks is kept. */
const MOST_CHUNKS = 4000;

/** The runtime calls these generic functions only for the functions listed. */
const CALLERS: Readonly<Record<SymbolKey, readonly Sign[]>> = {
  'make-load-form': ['make-load-form'],
  'describe-object': ['describe-object', 'descriptions'],
};

export interface Setting {
  readonly definitions: Definitions;
  /** The sign that some form of the same file is kept. */
  readonly fileMark: Sign;
  /** Whether the file wrote to no standard stream when the build loaded it. */
  readonly isSilent: boolean;
  /** How many more chunks may be visited for the whole program. */
  readonly budget: { visits: number };
}

export interface FormEffects {
  readonly guard: Guard;
  /** All whose contents the form may have changed. */
  readonly written: readonly Sign[];
  readonly functions: readonly SymbolKey[];
}

/** Returns the reason instead if the form has to be kept. */
export function effectsOf(form: CompiledChunk, setting: Setting): FormEffects | string {
  const analysis = new Analysis(form, setting);
  analysis.run();
  const { obstacle, guard, written, functions } = analysis;
  return obstacle ?? { guard, written: [...written], functions };
}

class Analysis {
  obstacle: string | undefined;
  readonly guard: Sign[][] = [];
  readonly written = new Set<Sign>();
  readonly functions: SymbolKey[] = [];
  private readonly form: CompiledChunk;
  private readonly setting: Setting;
  private readonly definitions: Definitions;
  /** It may call any function whose code it reaches, such as a method or a closure. */
  private callsCode = false;
  /** It may also call whatever a symbol names. */
  private callsNames = false;
  private changesUnknown = false;
  private namesAnything = false;
  private readsOutside = false;
  private usesStreams = false;
  private readsProperties = false;
  private readsByName = false;
  private makesInstances = false;

  constructor(form: CompiledChunk, setting: Setting) {
    this.form = form;
    this.setting = setting;
    this.definitions = setting.definitions;
  }

  run(): void {
    const { now = [] } = this.form.activity ?? {};
    for (const step of now) this.perform(step, this.form);
    const callsDirectly = now.some(([operation]) => operation === CALL_DIRECTLY);
    if (callsDirectly) this.followCalls();
    // A form that writes nothing is there to check something.
    const isCheck = this.guard.length === 0;
    if (isCheck || this.callsCode || this.changesUnknown) {
      const { callsNames } = this;
      this.followState();
      if (this.callsNames !== callsNames) this.followState();
    }
    if (callsDirectly || this.callsCode) this.guard.push([REDEFINITION]);
    if (this.readsByName) this.guard.push(['variables by name']);
    const changesByName = this.changesUnknown && (this.readsByName || this.readsProperties);
    if (this.namesAnything && (this.callsNames || this.makesInstances || changesByName)) {
      this.giveUp('uses symbols made from text');
    }
    if (this.usesStreams && (this.readsOutside || !this.setting.isSilent)) this.giveUp('may print');
    if (isCheck && this.readsOutside) this.giveUp('checks its surroundings');
  }

  private callAnything(): void {
    this.callsCode = true;
    this.callsNames = true;
  }

  private giveUp(reason: string): void {
    this.obstacle ??= reason;
  }

  private write(sign: Sign): void {
    if (!this.written.has(sign)) this.guard.push([sign]);
    this.written.add(sign);
  }

  /** Visits the form, and each chunk that `visit` adds. */
  private explore(visit: (chunk: CompiledChunk, add: (next: CompiledChunk) => void) => void): void {
    const reached = new Set([this.form]);
    for (const chunk of reached) {
      if (reached.size > MOST_CHUNKS || this.setting.budget.visits-- <= 0)
        this.giveUp('reaches much code');
      if (this.obstacle !== undefined) return;
      visit(chunk, (next) => reached.add(next));
    }
  }

  private followCalls(): void {
    this.explore((chunk, add) => {
      this.definitions.referencedBy(chunk).forEach(add);
      const { now = [], later = [] } = chunk.activity ?? {};
      const steps = chunk === this.form ? now : later;
      if (chunk !== this.form) for (const step of steps) this.perform(step, chunk);
      for (const name of steps.flatMap(calleesIn)) {
        const callees = this.definitions.functionsNamed(name);
        if (callees.length === 0) this.giveUp(`calls ${name}`);
        else if (callees.every(isPlainFunction)) callees.forEach(add);
        else this.callsCode = true;
      }
    });
  }

  private followState(): void {
    const { definitions, callsCode, callsNames } = this;
    const signs = new Set<Sign>();
    this.explore((chunk, add) => {
      const reach = (sign: Sign, isState = definitions.variables.has(sign)): void => {
        if (signs.has(sign)) return;
        signs.add(sign);
        if (isState) this.write(sign);
        for (const writer of definitions.writersOf(sign)) add(writer);
      };
      definitions.referencedBy(chunk).forEach(add);
      const { now = [], later = [] } = chunk.activity ?? {};
      const steps = [...now, ...later];
      for (const step of steps) this.noteSources(step);
      const data = chunk.mentions.flatMap((key) => [key, setterKey(key)]);
      const called = [...chunk.functions, ...steps.flatMap(calleesIn)];
      if (callsNames || chunk.code.includes('~/')) called.push(...data);
      if (callsCode) {
        for (const step of later) this.perform(step, chunk);
        for (const key of called) this.callByName(key, chunk);
      }
      for (const key of called) definitions.functionsNamed(key).forEach(add);
      for (const key of [...data, ...(chunk.holds ? [chunk.holds] : [])]) reach(key);
      const mark = definitions.markOf(chunk);
      if (mark !== undefined) reach(mark, true);
      for (const sign of definitions.writtenBy(chunk)) if (sign !== 'packages') reach(sign, true);
      if (this.readsProperties) reach('property lists', true);
    });
  }

  /** A standard function may be called through its symbol or as an object. */
  private callByName(key: SymbolKey, chunk: CompiledChunk): void {
    const { definitions } = this;
    if (definitions.functionsNamed(key).some(isAlias)) this.callAnything();
    if (definitions.needsCompiler(key) || definitions.factsOf(key)) this.perform([key], chunk);
  }

  /** Notes where the values that a step gives may come from. */
  private noteSources([operation]: Step): void {
    const facts = this.definitions.factsOf(operation) ?? [];
    this.namesAnything ||= facts.includes('names anything');
    this.readsOutside ||= facts.includes('reads outside') || operation === 'open';
    this.readsProperties ||= PROPERTY_READERS.has(operation);
    this.readsByName ||= operation === 'symbol-value';
    if (facts.includes('reads definitions') && this.callsCode) this.callAnything();
  }

  private perform(step: Step, chunk: CompiledChunk): void {
    const [operation, first, second, third] = step;
    if (operation === CALL_DIRECTLY || operation === BIND) return;
    if (operation === CALL_UNKNOWN) this.callAnything();
    else if (operation === CALL_NEARBY) this.callsCode = true;
    else if (operation === FILL_CELL) this.fillCell(chunk);
    else if (isDefiner(step)) this.define(step, chunk);
    else if (operation === '%select-package') this.guard.push([this.setting.fileMark]);
    else if (READTABLE_WRITERS.has(operation)) this.write('readtables');
    else if (operation === '(setf get)') this.setProperty(symbolIn(second), symbolIn(third));
    else if (operation === 'remprop') this.setProperty(symbolIn(first), symbolIn(second));
    else if (operation === '(setf documentation)') this.guard.push(['definitions']);
    else {
      const facts = this.definitions.factsOf(operation);
      if (facts === undefined) this.giveUp(`calls ${operation}`);
      this.noteSources(step);
      for (const fact of facts ?? []) this.apply(fact, step);
    }
  }

  private apply(fact: Fact, step: Step): void {
    const [operation] = step;
    if (changesObjects(fact)) {
      this.change(step);
    } else if (fact === 'uses streams') {
      if (mayReadInput(step)) this.giveUp('may read input');
      this.usesStreams = true;
      this.callsCode = true;
    } else if (fact === 'calls arguments') {
      if (step.at(-1) !== 'followed') this.callAnything();
    } else if (fact === 'calls methods') {
      this.callsCode ||= !QUIET_CALLERS.has(operation);
    } else if (fact === 'metadata') {
      this.guard.push(['definitions']);
    } else if (fact.startsWith('writes') && !PRIVATE_WRITERS.has(operation)) {
      if (fact === 'writes packages') this.write('packages');
      else this.giveUp(`calls ${operation}`);
    } else if (fact === 'swaps bindings' || fact === 'evaluates lambdas') {
      this.callAnything();
    }
    if (CALLERS_BY_NAME.has(operation)) this.callAnything();
    this.makesInstances ||= fact === 'writes instances';
  }

  private change(step: Step): void {
    const object = objectChangedBy(step);
    if (object === 'new') return;
    const variable = variableIn(object);
    if (variable !== undefined && this.definitions.holdsOwnObject(variable)) this.write(variable);
    else this.changesUnknown = true;
  }

  private fillCell(chunk: CompiledChunk): void {
    for (const referenced of this.definitions.referencedBy(chunk)) {
      const mark = this.definitions.markOf(referenced);
      if (mark !== undefined) this.write(mark);
    }
  }

  private setProperty(symbol: SymbolKey | undefined, indicator: SymbolKey | undefined): void {
    const [owner, property] = [symbol, indicator].map((key) =>
      key && isUserKey(key) ? [key] : [],
    );
    this.guard.push(['property lists', ...owner, ...property], ['whole property lists', ...owner]);
    this.definitions.addWriter('property lists', this.form);
  }

  private define(step: Step, chunk: CompiledChunk): void {
    const [operation] = step;
    const name = nameDefinedBy(step);
    if (name === undefined) {
      this.giveUp(`calls ${operation}`);
    } else if (operation === '%define-method') {
      this.defineMethod(name, step);
    } else if (operation === ASSIGN && name === '*package*') {
      this.guard.push([this.setting.fileMark]);
    } else if (operation === ASSIGN && name === '*readtable*') {
      this.guard.push([this.setting.fileMark, 'readtables']);
    } else if (isUserKey(name) || (VARIABLE_DEFINERS.has(operation) && name === '*features*')) {
      this.write(name);
    } else {
      this.giveUp(`changes ${name}`);
    }
    if (name !== undefined && FUNCTION_DEFINERS.has(operation)) {
      this.functions.push(name);
    }
    if (/^%define-(class|structure|condition|generic|method)$/.test(operation)) {
      if (hasOwnMetaobjects(chunk)) this.giveUp('has a metaclass');
      this.guard.push(['all classes and methods']);
      // The initial form of a shared slot is evaluated at once.
      this.callsCode ||= operation !== '%define-method' && chunk.mentions.includes(':class');
    }
  }

  private defineMethod(name: SymbolKey, [, , , specializers]: Step): void {
    const { definitions } = this;
    const classes = userSymbolsIn(specializers).filter((key) => definitions.isOnlyNameOfClass(key));
    if (definitions.customGenerics.has(name)) this.giveUp('has a metaclass');
    else if (isUserKey(name)) this.guard.push([name, ...classes]);
    else if (Object.hasOwn(CALLERS, name))
      this.guard.push(...CALLERS[name].map((caller) => [caller, ...classes]));
    else if (classes.length > 0) this.guard.push(classes);
    else this.giveUp(`adds a method to ${name}`);
  }
}

function calleesIn([operation, name]: Step): SymbolKey[] {
  const key = operation === CALL_DIRECTLY ? symbolIn(name) : undefined;
  return key === undefined ? [] : [key];
}

/** A `defun` at top level, whose code is all in view. */
function isPlainFunction({ role, activity }: CompiledChunk): boolean {
  if (role !== 'definition' || activity === undefined || activity.holdsState) return false;
  return activity.now.length === 1 && activity.now[0][0] === '%define-function';
}

/** It may put in a function cell something other than code that it has in view. */
function isAlias({ activity }: CompiledChunk): boolean {
  return (activity?.now ?? []).some(([operation]) => /^\(setf (fdef|symbol-f)/.test(operation));
}
