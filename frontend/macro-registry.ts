import { addPrimitives } from '../ir/primitives.ts';
import {
  Cons,
  type Expander,
  elementsOf,
  globalMacros,
  LispSymbol,
  lisp,
  oneValue,
  symbolNamed,
  typeError,
  type Value,
  wrongArgumentCount,
} from '../runtime-js/index.ts';
import { transforms } from './convert/calls.ts';
import { toEnvironment } from './expand.ts';
import type { MacroEntry, MacroTable } from './macro-table.ts';
import { checkArgumentCount, properElements } from './syntax.ts';

const installedTables: MacroTable[] = [];

/** Macros that define their first argument, and whose expansions don't check its package's lock. */
const DEFINERS = [
  'defun',
  'defvar',
  'defparameter',
  'ext:defglobal',
  'defconstant',
  'deftype',
  'defclass',
  'defstruct',
  'defgeneric',
  'define-condition',
];

function withLockCheck(macroName: string, subject: Value, expansion: Value): Value {
  if (!DEFINERS.includes(macroName)) return expansion;
  const parts = subject instanceof Cons ? elementsOf(subject) : [subject];
  const name = parts[macroName === 'defstruct' ? 0 : parts.length - 1];
  if (!(name instanceof LispSymbol && name.home?.isLocked)) return expansion;
  return lisp`(progn (eval-when (:compile-toplevel :execute) (%check-definable '${name})) ${expansion})`;
}

/** The entry as a Lisp function of a form and an environment. */
function macroFunctionOf([name, minimum, maximum, expand]: MacroEntry): Expander {
  return (...given: Value[]) => {
    if (given.length !== 2) wrongArgumentCount(symbolNamed(name), given.length, 2, 2);
    const [form] = given;
    if (!(form instanceof Cons)) return typeError(form, 'cons');
    const args = properElements(form.cdr, 'form');
    checkArgumentCount(form.car, args.length, minimum, maximum);
    const environment = toEnvironment(given[1]);
    const expansion = expand(args, environment, form);
    for (const table of installedTables) table.afterExpansion?.(name, form, environment);
    return oneValue(withLockCheck(name, args[0], expansion));
  };
}

export function installMacroTable(table: MacroTable): void {
  if (installedTables.includes(table)) return;
  installedTables.push(table);
  for (const entry of table.macros ?? [])
    globalMacros.set(symbolNamed(entry[0]), macroFunctionOf(entry));
  for (const [name, transform] of table.transforms ?? [])
    transforms.set(symbolNamed(name), transform);
  addPrimitives(table.primitives ?? []);
  table.install?.();
}

/** What the tables want processed before `form`, or at the end of a file if it is undefined. */
export function formsBefore(form: Value | undefined): Value[] {
  return installedTables.flatMap((table) => table.beforeTopLevelForm?.(form) ?? []);
}
