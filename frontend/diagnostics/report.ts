import type { Observer } from '../../ir/pass-runner.ts';
import type { Span } from '../../ir/source.ts';
import {
  $errorOutput,
  $policy,
  $printLength,
  type Condition,
  cl,
  conditionText,
  ext,
  findConditionType,
  findRestart,
  freshLineOn,
  hooks,
  invokeRestart,
  isConditionOfType,
  LispSymbol,
  makeStandardCondition,
  outputStream,
  type Policy,
  signalCondition,
  sys,
  toBoolean,
  typep,
  type Value,
  variable,
  withBinding,
  withRestart,
} from '../../runtime-js/index.ts';
import { $compilation, type Compilation, spanOf, startOf } from '../compilation.ts';
import { CATALOGUE, type Code, type Severity } from './catalogue.ts';
import type { Site } from './sites.ts';

/** What a message is about. */
export interface Subject {
  readonly site: Site | undefined;
  /** By default the site's. */
  readonly span?: Span;
  /** The part of the form that is meant. Only lists have spans, so it is looked for in the text. */
  readonly atom?: { readonly role: 'binding' | 'reference' | 'operand'; readonly value: Value };
  /** A name that may be misspelled, and what it could be meant for if those are few. */
  readonly spelling?: { readonly name: LispSymbol; readonly choices?: readonly Value[] };
  readonly hint?: string;
  /** By default the site's. It says what is muffled. */
  readonly policy?: Policy;
  /** By default the catalogue's. */
  readonly severity?: Severity;
}

export interface Diagnostic extends Subject {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
}

/** Takes the diagnostics that no handler has muffled. */
export interface Reporter {
  /** Whether it is worth an analysis to look for diagnostics of this severity. */
  wants(severity: Severity): boolean;
  /** Told of a warning before the handlers are, which may muffle it. */
  detect?(severity: Severity): void;
  take(diagnostic: Diagnostic): void;
}

/** What only the command line's image has. */
export const diagnosticHooks: {
  render?(diagnostic: Diagnostic): string;
  /** For one run of the optimizer. It reports what inference shows. */
  observer?(): Observer;
} = {};

function renderPlainly({ span, severity, message, code }: Diagnostic): string {
  const position = startOf(span);
  const place = position ? `${position.file}:${position.line}:${position.column}: ` : '';
  return `${place}${severity}: ${message} [${code}]\n`;
}

const printer: Reporter = {
  wants: () => true,
  take(diagnostic) {
    const stream = outputStream($errorOutput.value);
    freshLineOn(stream);
    stream.writeText((diagnosticHooks.render ?? renderPlainly)(diagnostic));
  },
};

export const $reporter = variable(sys('%REPORTER'), printer);

/** Marks the conditions that the compiler made, or has taken over from a macro. */
export const codeOfCondition = new WeakMap<Condition, Code>();

export function currentReporter(): Reporter {
  return $reporter.value as Reporter;
}

/** A macro may copy a form, and each copy has the same faults. So repeats are dropped. */
export function withReporter<Result>(reporter: Reporter, body: () => Result): Result {
  const seen = new Set<string>();
  const take = (diagnostic: Diagnostic): void => {
    const { span, message } = diagnostic;
    const key = `${span?.source.name}:${span?.start}:${message}`;
    if (!seen.has(key)) reporter.take(diagnostic);
    seen.add(key);
  };
  return withBinding($reporter, { ...reporter, take }, body);
}

/** Prints the diagnostics of `body`, and adds the other two values of `compile` to its result. */
export function withVerdict(body: () => Value): Value[] {
  let hasWarnings = false;
  let hasFailed = false;
  const detect = (severity: Severity): void => {
    hasWarnings ||= severity !== 'note';
    hasFailed ||= severity === 'error' || severity === 'warning';
  };
  const take = (diagnostic: Diagnostic): void => {
    detect(diagnostic.severity);
    printer.take(diagnostic);
  };
  const result = withReporter({ ...printer, detect, take }, body);
  return [result, toBoolean(hasWarnings), toBoolean(hasFailed)];
}

/** A faulty form may be circular. */
const LONGEST_LIST = 100;

/** A condition type that the file defines has its report only once that definition is evaluated. */
export function messageOf(condition: Condition): string {
  hooks.defineOnDemand?.(condition.type.name);
  const length = $printLength.value ?? LONGEST_LIST;
  return withBinding($printLength, length, () => conditionText(condition));
}

function isMuffled(condition: Condition, { muffledTypes = [] }: Policy): boolean {
  // Portable code may name another implementation's conditions.
  const isKnown = (type: Value) => !(type instanceof LispSymbol) || findConditionType(type);
  return muffledTypes.findLast(([type]) => isKnown(type) && typep(condition, type))?.[1] ?? false;
}

/** Lets handlers see the condition first, as `warn` does. */
function announce(condition: Condition, code: Code, severity: Severity, subject: Subject): void {
  codeOfCondition.set(condition, code);
  const policy = subject.policy ?? subject.site?.policy ?? ($policy.value as Policy);
  if (isMuffled(condition, policy)) return;
  currentReporter().detect?.(severity);
  const pass = (): null => {
    signalCondition(condition);
    const span = subject.span ?? subject.site?.span;
    currentReporter().take({ ...subject, span, code, severity, message: messageOf(condition) });
    return null;
  };
  withRestart(cl('MUFFLE-WARNING'), 'Skip the warning.', pass, () => null);
}

/** For all but errors. The arguments are those of the code's format control. */
export function report(code: Code, subject: Subject, ...args: Value[]): void {
  const [usual, control] = CATALOGUE[code];
  const { severity = usual } = subject;
  const note = severity === 'note' ? findConditionType(ext('COMPILER-NOTE')) : undefined;
  const type = note ?? (severity === 'warning' ? 'simple-warning' : severity);
  announce(makeStandardCondition(type, {}, control, ...args), code, severity, subject);
}

/** For a built-in macro, about one of its forms. It is asked for, so `eval` reports it too. */
export function warnAt(form: Value, code: Code, ...args: Value[]): void {
  report(code, { site: currentSite(), span: spanOf(form) }, ...args);
}

function currentSite(): Site | undefined {
  return ($compilation.value as Compilation | null)?.site;
}

/** For a warning of a type of its own, which decides its severity. */
export function reportWarning(condition: Condition, code: Code, site = currentSite()): void {
  const isStyle = isConditionOfType(condition, cl('STYLE-WARNING'));
  announce(condition, code, isStyle ? 'style-warning' : 'warning', { site });
}

/** Takes over a warning that Lisp code gave to `warn` while it was being compiled. */
export function reportMacroWarning(condition: Condition, site: Site | undefined): void {
  if (codeOfCondition.has(condition) || !isConditionOfType(condition, cl('WARNING'))) return;
  const restart = findRestart(cl('MUFFLE-WARNING'), condition);
  if (restart === null) return;
  reportWarning(condition, 'macro-warning', site);
  invokeRestart(restart);
}
