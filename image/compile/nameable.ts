// What the names that a closed program makes from text may stand for.

import type { SymbolKey } from '../../backend/linker/compiled-file.ts';
import { symbolKey } from '../../backend/linker/summarize.ts';
import { symbolsIn } from '../../frontend/mentions.ts';
import { findPrimitive } from '../../ir/primitives.ts';
import {
  Cons,
  cl,
  elementsOf,
  findPackageNamed,
  findSymbolIn,
  LispSymbol,
  listAllPackages,
  type Package,
  type Value,
} from '../../runtime-js/index.ts';
import { CompileError } from '../eval/compiler.ts';

/** The name that a definition defines is not thereby mentioned. */
function withoutDefinedName(form: Value): Value {
  const definers = ['DEFUN', 'DEFVAR', 'DEFPARAMETER', 'DEFMACRO'].map(cl);
  if (!(form instanceof Cons && form.cdr instanceof Cons)) return form;
  return definers.some((definer) => definer === form.car) ? form.cdr.cdr : form;
}

/** Whether it is one of the compiler's functions, which only code that is kept can ask for. */
function needsCompiler(symbol: LispSymbol): boolean {
  const primitive = findPrimitive(symbol);
  return primitive !== undefined && primitive.runtimeName === undefined;
}

function symbolsToKeep(given: string): LispSymbol[] {
  const text = given.toUpperCase();
  const [, prefix, name = text] = /^([^:]+)::?(.+)$/.exec(text) ?? [];
  const whole = findPackageNamed(given) ?? findPackageNamed(text);
  const homes = prefix ? [findPackageNamed(prefix)] : (elementsOf(listAllPackages()) as Package[]);
  const symbols = [
    ...homes.flatMap((home) => (home && findSymbolIn(name, home)) ?? []),
    ...(whole ? [...whole.internal.values(), ...whole.external.values()] : []),
  ].filter((symbol) => symbol instanceof LispSymbol);
  if (symbols.length > 0 || whole) return symbols;
  throw new CompileError(`--keep ${given} names neither a symbol nor a package.`, undefined);
}

/** `written` has the forms of the program's own files. */
export function nameableKeys(written: Value[], keep: readonly string[]): SymbolKey[] {
  const mentioned = [...symbolsIn(written.map(withoutDefinedName))].filter(
    (symbol) => !needsCompiler(symbol) && symbol !== cl('LAMBDA'),
  );
  return [...new Set([...mentioned, ...keep.flatMap(symbolsToKeep)].map(symbolKey))];
}
