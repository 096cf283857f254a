import type { Unit } from '../ir/nodes.ts';
import { type Position, positionOf, type Span } from '../ir/source.ts';
import {
  $errorOutput,
  type Condition,
  Cons,
  cl,
  conditionText,
  freshLineOn,
  isConditionOfType,
  type LispSymbol,
  outputStream,
  signal,
  sys,
  type Value,
  variable,
  withRestart,
} from '../runtime-js/index.ts';

/** A fault in the source that stops a file from being compiled. */
export class CompileError extends Error {
  readonly position: Position | undefined;

  constructor(message: string, position: Position | undefined) {
    super(message);
    this.name = 'CompileError';
    this.position = position;
  }
}

/** The state of converting one file, or one form for `eval`. */
export interface Compilation {
  readonly unit: Unit;
  /** Code for a file runs in another image, so its literals are rebuilt there. */
  readonly isFile: boolean;
  /** Of the innermost form being converted whose position is known. */
  span: Span | undefined;
  /** The inline functions being expanded, innermost last. */
  readonly inlining: LispSymbol[];
  /** Literals that have been checked for objects that need a load form. */
  readonly scannedLiterals: Set<object>;
  /** Told of each form that could not be converted, and that will signal when it is run. */
  readonly onError?: (condition: Condition) => void;
}

/** A special variable, because macros can start another compilation and can leave non-locally. */
export const $compilation = variable(sys('%COMPILATION'), null);

export function newCompilation(isFile: boolean, onError?: Compilation['onError']): Compilation {
  const unit = { forms: [], loadForms: new Map() };
  return { unit, isFile, span: undefined, inlining: [], scannedLiterals: new Set(), onError };
}

export function currentCompilation(): Compilation {
  return $compilation.value as Compilation;
}

/** Where each list of a source file was read. Macros keep these by keeping the conses. */
export const formSpans = new WeakMap<Cons, Span>();

export function spanOf(form: Value): Span | undefined {
  return form instanceof Cons ? formSpans.get(form) : undefined;
}

export function startOf(span: Span | undefined): Position | undefined {
  return span && positionOf(span.source, span.start);
}

export function isError(condition: Condition): boolean {
  return isConditionOfType(condition, cl('ERROR'));
}

/** Like `warn`, but with a position. */
export function reportWarning(condition: Condition, span: Span | undefined): void {
  const print = (): null => {
    signal(condition);
    const position = startOf(span ?? ($compilation.value as Compilation | null)?.span);
    const place = position ? `${position.file}:${position.line}:${position.column}: ` : '';
    const stream = outputStream($errorOutput.value);
    freshLineOn(stream);
    stream.writeText(`${place}warning: ${conditionText(condition)}\n`);
    return null;
  };
  withRestart(cl('MUFFLE-WARNING'), 'Skip the warning.', print, () => null);
}
