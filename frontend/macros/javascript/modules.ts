// ES imports and exports, and inline JavaScript.

import type { Expression } from 'estree';
import { constant, operation } from '../../../ir/build.ts';
import type { ExportedName, ImportedBinding } from '../../../ir/javascript.ts';
import type { Node, Unit } from '../../../ir/nodes.ts';
import {
  Cons,
  hooks,
  isString,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  splice,
  stringText,
  type Value,
} from '../../../runtime-js/index.ts';
import {
  $compilation,
  type Compilation,
  currentCompilation,
  formSpans,
} from '../../compilation.ts';
import { transforms } from '../../convert/calls.ts';
import { convert } from '../../convert/forms.ts';
import type { Environment } from '../../environment.ts';
import { knownFunctions } from '../../known-functions.ts';
import { syntaxError } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { importedNames } from './results.ts';
import { describedArguments, describingCallbacks, javascriptName } from './signatures.ts';

declare module '../../../runtime-js/core/hooks.ts' {
  interface Hooks {
    /** Gives the backend's form of the code, or throws a `SyntaxError`. */
    parseInlineJavaScript?(text: string, argumentCount: number): Expression;
    /** Only the tools that write ES modules have this. */
    resolveExport?(exported: ExportedName, unit: Unit): void;
  }
}

/** `name` or `(name "jsName")`. */
function parseNaming(clause: Value): [LispSymbol, string] {
  const [symbol, given] = clause instanceof Cons ? boundedElements(clause, 2, 2, 'name') : [clause];
  if (!(symbol instanceof LispSymbol)) return syntaxError('~s is not a symbol.', symbol);
  if (given === undefined) return [symbol, javascriptName(symbol)];
  if (given === keyword('DEFAULT')) return [symbol, 'default'];
  if (given === keyword('NAMESPACE')) return [symbol, '*'];
  if (!isString(given)) syntaxError('The JavaScript name ~s is not a string.', given);
  return [symbol, stringText(given)];
}

export function expandImport([specifier, ...clauses]: Value[]): Value {
  if (!isString(specifier)) syntaxError('The module name ~s is not a string.', specifier);
  if (clauses.length === 0) return lisp`(progn (%js-import ${specifier} nil) nil)`;
  const definitions = clauses.map(parseNaming).map(([symbol, name]) => {
    const reader = lisp`(%js-import ${specifier} ${lispString(name)})`;
    importedNames.add(symbol);
    transforms.set(symbol, describingCallbacks);
    knownFunctions.delete(symbol);
    return lisp`(progn
                  (%defining (${symbol})
                    (%define-function '${symbol} (%imported-function '${symbol} ${reader})))
                  (define-symbol-macro ${symbol} (%imported-value #'${symbol})))`;
  });
  return lisp`(progn ${splice(definitions)} nil)`;
}

/** `(%js-import "module" "name")` gives a JavaScript function that reads the binding. */
export function convertImport([specifier, name]: Value[], environment: Environment): Node {
  const { isFile, span } = currentCompilation();
  if (isFile) {
    const imported: ImportedBinding = {
      specifier: stringText(specifier),
      name: name === null ? undefined : stringText(name),
    };
    return operation('%js-import', [], environment.policy, { imported });
  }
  const importer = lispString(span?.source.name ?? '-');
  const reader = lisp`(%import-for-evaluation ${specifier} ${importer} ${name ?? lispString('*')})`;
  return convert(name === null ? lisp`(%call-inline-js ${reader})` : reader, environment);
}

export function expandExport(clauses: Value[]): Value {
  const exports = clauses.map(parseNaming).map(([symbol, name]) => {
    if (name === '*') syntaxError('A namespace cannot be exported.');
    return lisp`(%js-export '${symbol} ${lispString(name)})`;
  });
  return lisp`(progn ${splice(exports)})`;
}

/** Only a compiled file is a module, so `eval` and `load` have nothing to do. */
export function convertExport([quoted, given]: Value[], environment: Environment): Node {
  const { isFile, unit, span } = currentCompilation();
  if (!environment.isTopLevel) syntaxError('JS:EXPORT is allowed only at top level.');
  if (!isFile) return constant(null);
  const name = stringText(given);
  unit.exports ??= [];
  if (unit.exports.some((other) => other.name === name)) {
    syntaxError('The name ~s is exported twice.', given);
  }
  unit.exports.push({ name, symbol: ((quoted as Cons).cdr as Cons).car as LispSymbol, span });
  return constant(null);
}

/** A definition may follow its export, so exports are resolved at the end of the file. */
export function formsAtEndOfModule(next: Value | undefined): Value[] {
  const exports = next === undefined && ($compilation.value as Compilation | null)?.unit.exports;
  return (exports || []).map(({ span }, index) => {
    const form = lisp`(%resolve-export ${index})` as Cons;
    if (span !== undefined) formSpans.set(form, span);
    return form;
  });
}

export function convertResolveExport([index]: Value[]): Node {
  const { unit } = currentCompilation();
  // A file that is loaded while another is being compiled ends too, but has no exports of its own.
  const exported = unit.exports?.[index as number];
  if (exported !== undefined) hooks.resolveExport?.(exported, unit);
  return constant(null);
}

export function convertInline([code, ...forms]: Value[], environment: Environment): Node {
  if (!isString(code)) syntaxError('JS:INLINE needs a literal string, not ~s.', code);
  if (hooks.parseInlineJavaScript === undefined) {
    return syntaxError('JS:INLINE must be compiled ahead of time: this program has no parser.');
  }
  let inlineCode: Expression;
  try {
    inlineCode = hooks.parseInlineJavaScript(stringText(code), forms.length);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    syntaxError('The inline JavaScript is malformed: ~a', lispString(error.message));
  }
  const { policy } = environment;
  const args = describedArguments(forms, environment).map((form) => convert(form, environment));
  return operation('%call-inline-js', [
    operation('%inline-js', [], policy, { inlineCode }),
    ...args,
  ]);
}
