// Runs the steps that something depends on, in an order that gives what the source's order would.

import { findPrimitive } from '../../ir/primitives.ts';
import { isUsersSymbol } from '../../ir/program/ownership.ts';
import { classNamed } from '../../runtime-js/clos/class-of.ts';
import {
  cl,
  emptyFunctionCell,
  findConditionType,
  hooks,
  type LispSymbol,
  type Optional,
} from '../../runtime-js/index.ts';
import type { Area } from './areas.ts';
import { holdsAny } from './contents.ts';
import type { Footprint } from './footprint.ts';
import { append, type Obstacle, type Step, type Steps } from './steps.ts';

/** A step that may change what a name stands for. */
interface Writer {
  readonly step: Step;
  /** Without it, the step assigns. With it, it matters only if the value holds such objects. */
  readonly kinds?: number;
  /** Whether the step is seen to change this very thing. */
  readonly isCertain: boolean;
}

/** What a name stands for may be wrong, because a step that could change it did not finish. */
export interface Doubt {
  readonly obstacle: Obstacle;
  readonly isCertain: boolean;
}

export interface Stage {
  /** Returns what stopped the step, if anything did. */
  perform(step: Step): Obstacle | undefined;
  valueOfVariable(name: LispSymbol): Optional;
  watch(name: LispSymbol): void;
}

export class Schedule {
  /** The steps from this index on lie ahead of the code that is running. */
  private horizon = Number.POSITIVE_INFINITY;
  private readonly steps: Steps;
  private readonly stage: Stage;
  /** Each list is in the order of the source, and loses its entries as they are dealt with. */
  private readonly writers = new Map<LispSymbol, Writer[]>();
  private readonly readers = new Map<LispSymbol, Step[]>();
  private readonly areaWriters = new Map<Area, Step[]>();
  /** Steps that can define names which their code does not have. */
  private readonly unpredictable: Step[] = [];
  /** Functions and classes that exist, so that no use of them is noticed, and have steps waiting. */
  private readonly outdated = new Set<LispSymbol>();
  /** The names that steps have defined in the image. */
  private readonly defined = new Set<LispSymbol>();
  /** The areas that code in the image can read. */
  private readonly areasInUse = new Set<Area>(['settings']);
  private usesLibraryMacros = false;
  readonly doubts = new Map<LispSymbol, Doubt>();
  private readonly areaDoubts = new Map<Area, Obstacle>();
  /** Whether nothing has been added or has run since all was last brought up to date. */
  private isCaughtUp = false;

  constructor(steps: Steps, stage: Stage) {
    this.steps = steps;
    this.stage = stage;
  }

  add(step: Step): void {
    const { reach, libraryVariables = [] } = step;
    const altered = this.steps.alteredBy(step);
    this.isCaughtUp = false;
    for (const name of reach.assigns) this.addWriter(name, { step, isCertain: true });
    for (const [name, kinds] of altered) {
      if (!reach.assigns.has(name))
        this.addWriter(name, { step, kinds, isCertain: reach.alters.has(name) });
    }
    for (const name of libraryVariables) {
      if (!reach.assigns.has(name)) this.addWriter(name, { step, isCertain: false });
    }
    for (const area of reach.writes) append(this.areaWriters, area, step);
    if (reach.assignsByName) this.unpredictable.push(step);
    for (const name of new Set([...reach.uses, ...reach.data])) {
      if (!isUsersSymbol(name)) continue;
      append(this.readers, name, step);
      if (name.kind !== undefined) this.stage.watch(name);
    }
  }

  private addWriter(name: LispSymbol, writer: Writer): void {
    append(this.writers, name, writer);
    if (this.exists(name)) this.outdated.add(name);
    const isVariable = name.kind !== undefined || !writer.step.reach.writes.has('definitions');
    if (isVariable && isUsersSymbol(name)) this.stage.watch(name);
  }

  private exists(name: LispSymbol): boolean {
    return (
      this.defined.has(name) ||
      name.fn !== emptyFunctionCell ||
      findPrimitive(name) !== undefined ||
      findConditionType(name) !== undefined ||
      (hooks.classes !== undefined && classNamed(name) !== undefined)
    );
  }

  private isWaiting(name: LispSymbol): boolean {
    return !this.exists(name) && (this.writers.get(name)?.length ?? 0) > 0;
  }

  /** Brings a name up to date. Returns whether that took any step. */
  update(name: LispSymbol): boolean {
    const writers = this.writers.get(name) ?? [];
    let hasRun = false;
    while (writers.length > 0 && writers[0].step.index < this.horizon) {
      hasRun = this.apply(name, writers.shift() as Writer) || hasRun;
    }
    return hasRun;
  }

  private apply(name: LispSymbol, { step, kinds, isCertain }: Writer): boolean {
    if (kinds !== undefined && !this.holds(name, kinds)) return false;
    const wasDone = step.isDone;
    this.run(step);
    const { obstacle } = step;
    if (obstacle === undefined || step.libraryVariables?.has(name)) return !wasDone;
    if (!this.doubts.get(name)?.isCertain) this.doubts.set(name, { obstacle, isCertain });
    return !wasDone;
  }

  private holds(name: LispSymbol, kinds: number): boolean {
    const value = this.stage.valueOfVariable(name);
    // Without a value it is a closure or a class, whose state cannot be looked into.
    return value === undefined ? name.kind === undefined : holdsAny(value, kinds);
  }

  /** For a name that has turned out to be undefined. */
  define(name: LispSymbol): boolean {
    if (this.update(name)) return true;
    if (!isUsersSymbol(name) || this.steps.isWritten(name)) return false;
    return this.runEach(this.unpredictable);
  }

  /** Lets the steps that need a name's present state run before it is changed. */
  beforeChanging(name: LispSymbol): void {
    const readers = this.readers.get(name) ?? [];
    while (readers.length > 0 && readers[0].index < this.horizon) {
      const reader = readers.shift() as Step;
      if (!reader.isDone && this.changesAnything(reader)) this.run(reader);
    }
  }

  /** Lets the steps that may ask whether a name is defined run while it is not. */
  private beforeDefining(name: LispSymbol): void {
    const asks = ({ reach }: Step) =>
      reach.reads.has('definitions') || reach.uses.has(cl('FIND-CLASS'));
    for (const reader of this.readers.get(name) ?? []) {
      if (reader.index >= this.horizon) return;
      if (!reader.isDone && asks(reader) && this.changesAnything(reader)) this.run(reader);
    }
  }

  private changesAnything(step: Step): boolean {
    const { assigns, writes, assignsByName } = step.reach;
    const kept = [...writes].filter((area) => area !== 'symbols' && area !== 'files');
    if (assigns.size > 0 || kept.length > 0 || assignsByName) return true;
    return this.within(step, () =>
      [...this.steps.alteredBy(step)].some(([name, kinds]) => {
        this.update(name);
        return this.holds(name, kinds);
      }),
    );
  }

  /** Takes note of code that is now in the image. */
  admit({ reads }: Footprint): void {
    for (const area of reads) {
      if (area === 'random state' || this.areasInUse.has(area)) continue;
      this.areasInUse.add(area);
      this.isCaughtUp = false;
    }
  }

  /** A library's macro may keep what it knows in property lists. */
  admitLibrary(): void {
    this.isCaughtUp &&= this.usesLibraryMacros;
    this.usesLibraryMacros = true;
  }

  /** The areas in use that a step which did not finish could have changed. Each is given once. */
  takeAreaDoubts(): [Area, Obstacle][] {
    const doubts = [...this.areaDoubts].filter(([area]) => this.areasInUse.has(area));
    for (const [area] of doubts) this.areaDoubts.delete(area);
    return doubts;
  }

  /** Brings up to date all that code can use without being noticed. */
  catchUp(): void {
    for (let hasRun = !this.isCaughtUp; hasRun; ) {
      hasRun = this.usesLibraryMacros && this.updateArea('properties');
      for (const area of this.areasInUse) hasRun = this.updateArea(area) || hasRun;
      for (const name of this.outdated) hasRun = this.refresh(name) || hasRun;
    }
    this.isCaughtUp = this.horizon === Number.POSITIVE_INFINITY;
  }

  /** A method waits for its classes, since nothing can call it before they exist. */
  private refresh(name: LispSymbol): boolean {
    const writers = this.writers.get(name) ?? [];
    const isDue = ({ step }: Writer): boolean =>
      step.index < this.horizon && ![...step.specializers].some((each) => this.isWaiting(each));
    let hasRun = false;
    for (let at = writers.findIndex(isDue); at >= 0; at = writers.findIndex(isDue)) {
      hasRun = this.apply(name, writers.splice(at, 1)[0]) || hasRun;
    }
    if (writers.length === 0) this.outdated.delete(name);
    return hasRun;
  }

  updateArea(area: Area): boolean {
    const writers = this.areaWriters.get(area) ?? [];
    let hasRun = false;
    while (writers.length > 0 && writers[0].index < this.horizon) {
      const step = writers.shift() as Step;
      hasRun = this.runEach([step]) || hasRun;
      if (step.obstacle !== undefined) this.areaDoubts.set(area, step.obstacle);
    }
    return hasRun;
  }

  runEach(steps: readonly Step[]): boolean {
    const due = steps.filter((step) => !step.isDone && step.index < this.horizon);
    for (const step of due) this.run(step);
    return due.length > 0;
  }

  private run(step: Step): void {
    if (step.isDone) return;
    step.isDone = true;
    const { reach } = step;
    this.within(step, () => {
      for (const name of reach.assigns) {
        if (this.exists(name)) this.beforeChanging(name);
        else this.beforeDefining(name);
      }
      for (const [name, kinds] of this.steps.alteredBy(step)) {
        this.update(name);
        if (this.holds(name, kinds)) this.beforeChanging(name);
      }
      for (const area of [...reach.reads, ...reach.writes]) {
        if (reach.reads.has(area) || area === 'properties') this.updateArea(area);
      }
      // A definition goes on top of the earlier ones of the same name.
      for (const name of step.now.assigns) if (step.specializers.size === 0) this.update(name);
      this.catchUp();
      step.obstacle = this.stage.perform(step);
    });
    this.isCaughtUp = false;
    this.admit(step.later);
    this.admit(step.closures);
    if (!reach.writes.has('definitions')) return;
    for (const name of reach.assigns) {
      if (name.kind === undefined) this.defined.add(name);
      if (this.writers.get(name)?.length) this.outdated.add(name);
    }
  }

  private within<Result>(step: Step, body: () => Result): Result {
    const { horizon } = this;
    this.horizon = step.index;
    try {
      return body();
    } finally {
      this.horizon = horizon;
    }
  }
}
