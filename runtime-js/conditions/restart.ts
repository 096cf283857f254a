import { BuiltIn, type LispFunction, type LispSymbol, type Value } from '../core/index.ts';

export class Restart extends BuiltIn {
  declare readonly name: LispSymbol | null;
  declare readonly action: LispFunction;
  /** A string, or designators of functions. Each is NIL if it was not given. */
  declare readonly report: Value;
  declare readonly interactive: Value;
  declare readonly test: Value;
  /** Whether the action does nothing but leave, as for `restart-case`. */
  declare readonly isExit: boolean;

  constructor(
    name: LispSymbol | null,
    action: LispFunction,
    report: Value,
    interactive: Value,
    test: Value,
    isExit: boolean,
  ) {
    super();
    this.name = name;
    this.action = action;
    this.report = report;
    this.interactive = interactive;
    this.test = test;
    this.isExit = isExit;
  }

  get typeName(): string {
    return 'restart';
  }

  override summary(): string {
    return this.name?.name ?? 'NIL';
  }
}
