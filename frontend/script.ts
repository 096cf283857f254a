import type { Lambda, Node } from '../ir/nodes.ts';
import { type LispSymbol, sys, type Value, variable } from '../runtime-js/index.ts';

/** A top-level form that has been converted. */
export interface ScriptForm {
  readonly thunk: Lambda;
  /** The names that its macro says it defines. */
  readonly defines: readonly LispSymbol[];
  /** Whether it has been evaluated for the compiler too. */
  readonly wasEvaluated: boolean;
}

/** Shows the code that runs while a file is compiled what loading the earlier forms would have done. */
export interface Script {
  beginFile(): void;
  /** Called before a form is read, and before one is processed. */
  beforeForm(): void;
  /** Returns forms that must be compiled ahead of this one. */
  add(form: ScriptForm): Value[];
  /** Returns forms that must be compiled last. */
  endFile(isFollowed: boolean): Value[];
  /** Evaluates for the compiler. `isAsked` is false if the program has no `eval-when` for that. */
  evaluate<Result>(body: () => Result, isAsked: boolean): Result;
  /** Called before code is evaluated, and before the macro or function of a name is called. */
  beforeCode(code: Node | LispSymbol): void;
  /** A variable that will have this very object as its value when the present form is loaded. */
  variableHolding(object: object): LispSymbol | undefined;
  /** Called for a name that turns out undefined. True if it may have been defined now. */
  define(name: LispSymbol): boolean;
}

export const $script = variable(sys('%SCRIPT'), null);

export function currentScript(): Script | null {
  return $script.value as Script | null;
}
