import {
  type Condition,
  cl,
  isConditionOfType,
  makeStandardCondition,
  signalError,
  type Value,
  withHandler,
} from '../../runtime-js/index.ts';
import { type Compilation, CompileError, isError, startOf } from '../compilation.ts';
import { CATALOGUE, type Code } from './catalogue.ts';
import {
  codeOfCondition,
  currentReporter,
  type Diagnostic,
  messageOf,
  reportMacroWarning,
} from './report.ts';
import { type Site, userMacroAt } from './sites.ts';

/** Thrown to the innermost form when compiling it signals an error. */
export class Fault {
  readonly condition: Condition;
  readonly site: Site | undefined;

  constructor(condition: Condition, site: Site | undefined) {
    this.condition = condition;
    this.site = site;
  }

  /** Past a limit the neighbouring forms would fail too, so the whole top-level form is given up. */
  get isPastLimit(): boolean {
    return codeOfCondition.has(this.condition);
  }

  get diagnostic(): Diagnostic {
    const { condition, site } = this;
    const message = messageOf(condition);
    return { code: this.code, severity: 'error', message, site, span: site?.span };
  }

  private get code(): Code {
    const { condition, site } = this;
    const known = codeOfCondition.get(condition);
    if (known !== undefined) return known;
    if (site && userMacroAt(site)) return 'macro-error';
    const isMalformed = site?.isExpanded || isConditionOfType(condition, cl('PROGRAM-ERROR'));
    return isMalformed ? 'malformed-form' : 'compile-time-error';
  }
}

export function limitCondition(code: Code, ...args: Value[]): Condition {
  const condition = makeStandardCondition('program-error', {}, CATALOGUE[code][1], ...args);
  codeOfCondition.set(condition, code);
  return condition;
}

/** Signals that the code is past one of the compiler's limits. */
export function refuse(code: Code, ...args: Value[]): never {
  return signalError(limitCondition(code, ...args));
}

export function reportError(compilation: Compilation, diagnostic: Diagnostic): void {
  if (compilation.checks === undefined) return;
  compilation.errors.push(new CompileError(diagnostic.message, startOf(diagnostic.span)));
  currentReporter().take(diagnostic);
}

/** Turns the errors that `body` signals into faults, and its warnings into diagnostics. */
export function withFaults<Result>(compilation: Compilation, body: () => Result): Result {
  const handle = (condition: Condition): void => {
    if (isError(condition)) throw new Fault(condition, compilation.site);
    if (compilation.checks) reportMacroWarning(condition, compilation.site);
  };
  return withHandler(handle, body);
}
