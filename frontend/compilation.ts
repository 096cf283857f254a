import type { Unit } from '../ir/nodes.ts';
import { type Position, positionOf, type Span } from '../ir/source.ts';
import {
  type Condition,
  Cons,
  cl,
  isConditionOfType,
  type LispSymbol,
  sys,
  type Value,
  variable,
} from '../runtime-js/index.ts';
import type { Checks } from './diagnostics/checks.ts';
import type { Site } from './diagnostics/sites.ts';

/** Stops a file from being compiled, once its errors have been reported. It stands for the first. */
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
  /** The form being converted. */
  site: Site | undefined;
  /** How many forms the top-level form has come to so far. */
  size: number;
  /** Undefined under `eval`, which reports nothing: a bad form there signals if it is run. */
  checks?: Checks;
  /** The errors that have been reported. */
  readonly errors: CompileError[];
}

/** A special variable, because macros can start another compilation and can leave non-locally. */
export const $compilation = variable(sys('%COMPILATION'), null);

export function newCompilation(isFile: boolean): Compilation {
  return {
    unit: { forms: [], loadForms: new Map() },
    isFile,
    span: undefined,
    inlining: [],
    scannedLiterals: new Set(),
    site: undefined,
    size: 0,
    errors: [],
  };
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
