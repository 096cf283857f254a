import { hooks, type LispSymbol, withExitPoint, withHandler } from '../runtime-js/index.ts';
import { isError } from './compilation.ts';
import { currentScript } from './script.ts';

// A file that is given to `compile-file`, or is part of a system, may use a function or variable in a
// macro without `eval-when`. So each definition waits here, and is evaluated if its name turns out
// missing. A program's own files have a `Script` for this.

const waiting = new Map<LispSymbol, (() => void)[]>();
const demanded = new Set<LispSymbol>();

export function offerDefinition(names: readonly LispSymbol[], evaluate: () => void): void {
  let isDone = false;
  const once = (): void => {
    if (isDone) return;
    isDone = true;
    evaluate();
  };
  // A generic function that a macro has used must see its later methods too.
  if (names.some((name) => demanded.has(name))) once();
  for (const name of isDone ? [] : names) {
    if (!waiting.has(name)) waiting.set(name, []);
    waiting.get(name)?.push(once);
  }
}

/** An assignment that fails here, for want of an effect that has not run, is left to load time. */
export function offerAssignment(variables: readonly LispSymbol[], evaluate: () => void): void {
  const attempt = (giveUp: (value: null) => never): null => {
    withHandler((condition) => isError(condition) && giveUp(null), evaluate);
    return null;
  };
  // A variable that has a value belongs to the compiler's own image, or to an earlier file.
  const own = variables.filter((name) => name.value === undefined || demanded.has(name));
  if (own.length > 0) offerDefinition(own, () => withExitPoint(attempt));
}

/** For when the files themselves have been loaded into the image. */
export function withdrawDefinitions(): void {
  waiting.clear();
  demanded.clear();
}

export function installOnDemandDefinitions(): void {
  hooks.defineOnDemand = (name) => {
    const definitions = waiting.get(name);
    if (definitions === undefined) return currentScript()?.define(name) ?? false;
    waiting.delete(name);
    demanded.add(name);
    for (const evaluate of definitions) evaluate();
    return true;
  };
}
