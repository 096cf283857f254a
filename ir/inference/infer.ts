import { constant, simpleLambda } from '../build.ts';
import { Cell, type Lambda, type LocalFunction, type NodeOf, type TopLevelForm } from '../nodes.ts';
import { type Type, widen } from '../types/lattice.ts';
import { throughElementCells } from './element-cells.ts';
import { forgetTypes, LocalGraph } from './infer-form.ts';
import { throughSlotCells } from './slot-cells.ts';
import { Versions } from './versions.ts';
import { UNREACHED, Walker } from './walker.ts';

/** A top-level function or form, which is solved as a whole. */
interface Job {
  readonly lambda: Lambda;
  readonly fn: LocalFunction | undefined;
  readonly walker: Walker;
  /** The jobs that have used its result. */
  readonly callers: Set<Job>;
  isRunning: boolean;
}

/** Deeper chains of calls wait in the queue, to bound the compiler's own stack. */
const NESTING_LIMIT = 100;

/**
 * Gives types to every node and variable. Argument and result types flow across direct calls
 * and through the cells of special variables, slots and arrays. Returns the copies that it has
 * made of functions, for another run to use.
 */
export function infer(forms: readonly TopLevelForm[], versions = new Versions()): Versions {
  new Solver(versions).solve(forms);
  return versions;
}

class Solver extends LocalGraph {
  readonly strayElements = new Cell();
  private readonly jobs = new Map<LocalFunction, Job>();
  private readonly homes = new Map<LocalFunction, TopLevelForm>();
  private readonly cellReaders = new Map<Cell, Set<Job>>();
  private readonly queue = new Set<Job>();
  private readonly running: Job[] = [];
  private readonly versions: Versions;

  constructor(versions: Versions) {
    super();
    this.versions = versions;
  }

  solve(forms: readonly TopLevelForm[]): void {
    for (const form of forms) {
      this.prepare(form, form);
      this.queue.add(this.newJob(form.thunk, undefined));
    }
    for (const job of this.queue) this.run(job);
  }

  /** `home` is the form in which the functions are declared. */
  private prepare(form: TopLevelForm, home: TopLevelForm): void {
    forgetTypes(form);
    for (const fn of form.functions) {
      const job = this.newJob(fn.lambda, fn);
      this.jobs.set(fn, job);
      this.homes.set(fn, home);
      fn.lambda.body.type = UNREACHED;
      if (fn.isEntry) this.queue.add(job);
    }
  }

  override versionFor(
    target: LocalFunction,
    types: readonly Type[],
    isFirstVisit: boolean,
  ): LocalFunction {
    const version = this.versions.choose(target, types, isFirstVisit);
    if (!this.jobs.has(version)) {
      const home = this.homes.get(target) as TopLevelForm;
      home.functions.push(version);
      const thunk = simpleLambda(null, [], constant(null));
      this.prepare({ thunk, isMetadata: false, functions: [version] }, home);
    }
    return version;
  }

  private newJob(lambda: Lambda, fn: LocalFunction | undefined): Job {
    return { lambda, fn, walker: new Walker(this), callers: new Set(), isRunning: false };
  }

  private run(job: Job): void {
    job.isRunning = true;
    this.running.push(job);
    do {
      this.queue.delete(job);
      job.walker.solve(job.lambda, job.fn && this.argumentsOf(job.fn));
      if (job.fn !== undefined && this.addResult(job.fn, job.lambda.body)) {
        for (const caller of job.callers) this.queue.add(caller);
      }
    } while (this.queue.has(job));
    this.running.pop();
    job.isRunning = false;
  }

  override throughCells(node: NodeOf<'primitive'>, type: Type): Type {
    return node.slotCells
      ? (throughSlotCells(node, this) ?? type)
      : throughElementCells(node, type, this);
  }

  override readCell(cell: Cell): Type {
    const readers = this.cellReaders.get(cell) ?? new Set();
    this.cellReaders.set(cell, readers.add(this.running[this.running.length - 1]));
    return cell.type;
  }

  override addToCell(cell: Cell, type: Type): void {
    const old = cell.type;
    cell.type = widen(old, type);
    if (cell.type === old) return;
    for (const reader of this.cellReaders.get(cell) ?? []) this.queue.add(reader);
  }

  override callTopLevel(target: LocalFunction, hasNewArguments: boolean): void {
    const job = this.jobs.get(target) as Job;
    if (hasNewArguments) {
      if (job.isRunning || this.running.length > NESTING_LIMIT) this.queue.add(job);
      else this.run(job);
    }
    job.callers.add(this.running[this.running.length - 1]);
  }
}
