import type { ExitPoint } from '../control/index.ts';
import { BuiltIn, type LispFunction, type LispSymbol, type Value } from '../core/index.ts';

export class Restart extends BuiltIn {
  declare readonly name: LispSymbol | null;
  /** A function to call, or the exit point of a `restart-case`. */
  declare readonly action: LispFunction | ExitPoint;
  /** A string, or designators of functions. Each is NIL if it was not given. */
  declare readonly report: Value;
  declare readonly interactive: Value;
  declare readonly test: Value;
  /** Which clause of its `restart-case` this is. */
  declare readonly index: number;

  constructor(
    name: LispSymbol | null,
    action: LispFunction | ExitPoint,
    report: Value,
    interactive: Value,
    test: Value,
    index: number,
  ) {
    super();
    this.name = name;
    this.action = action;
    this.report = report;
    this.interactive = interactive;
    this.test = test;
    this.index = index;
  }

  get typeName(): string {
    return 'restart';
  }

  override summary(): string {
    return this.name?.name ?? 'NIL';
  }
}
