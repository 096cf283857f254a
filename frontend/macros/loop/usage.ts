import {
  Cons,
  cl,
  clPackage,
  LispSymbol,
  setfExpanders,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { expandOnce, findMacro } from '../../expand.ts';

const MAKES_CLOSURES = /^(LAMBDA|FLET|LABELS|MACROLET|DEF.*)$/;

/** A cautious reading, without expanding them, of what some forms can do with a variable. */
export class Usage {
  private readonly mentioned = new Set<LispSymbol>();
  private readonly captured = new Set<LispSymbol>();
  /** Code can be circular where it holds literals, such as the keys of `case`. */
  private readonly seen = { inside: new Set<Cons>(), outside: new Set<Cons>() };
  private readonly environment: Environment;
  /** A user's macro can expand into anything. */
  private isOpaque = false;

  constructor(forms: readonly Value[], environment: Environment) {
    this.environment = environment;
    for (const form of forms) this.scan(form, false);
  }

  mentions(name: LispSymbol): boolean {
    return this.mentioned.has(name);
  }

  mayUse(name: LispSymbol): boolean {
    return this.isOpaque || this.mentioned.has(name);
  }

  mayCapture(name: LispSymbol): boolean {
    return this.isOpaque || this.captured.has(name);
  }

  private scan(form: Value, isInClosure: boolean): void {
    if (form instanceof LispSymbol) this.note(form, isInClosure);
    if (!(form instanceof Cons) || form.car === cl('QUOTE')) return;
    const { car: operator } = form;
    const isStandard = operator instanceof LispSymbol && operator.home === clPackage;
    const inClosure = isInClosure || (isStandard && MAKES_CLOSURES.test(operator.name));
    if (operator instanceof LispSymbol && !isStandard) {
      this.isOpaque ||=
        findMacro(operator, this.environment) !== undefined || setfExpanders.has(operator);
    }
    const seen = inClosure ? this.seen.inside : this.seen.outside;
    for (let rest: Value = form; rest instanceof Cons && !seen.has(rest); rest = rest.cdr) {
      seen.add(rest);
      this.scan(rest.car, inClosure);
    }
  }

  private note(symbol: LispSymbol, isInClosure: boolean): void {
    this.mentioned.add(symbol);
    if (isInClosure) this.captured.add(symbol);
    this.isOpaque ||= expandOnce(symbol, this.environment) !== undefined;
  }
}
