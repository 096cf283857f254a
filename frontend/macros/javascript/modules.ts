// ES imports.

import { operation } from '../../../ir/build.ts';
import type { ImportedBinding } from '../../../ir/javascript.ts';
import type { Node } from '../../../ir/nodes.ts';
import {
  Cons,
  isString,
  javascriptName,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  splice,
  stringText,
  symbolNamed,
  type Value,
} from '../../../runtime-js/index.ts';
import { currentCompilation } from '../../compilation.ts';
import { transforms } from '../../convert/calls.ts';
import { convert } from '../../convert/forms.ts';
import type { Environment } from '../../environment.ts';
import { knownFunctions } from '../../known-functions.ts';
import type { Transform } from '../../macro-table.ts';
import { syntaxError } from '../../syntax.ts';
import { boundedElements } from '../control/forms.ts';
import { importedNames } from './results.ts';

/** `name` or `(name "jsName")`. */
export function parseNaming(clause: Value): [LispSymbol, string] {
  const [symbol, given] = clause instanceof Cons ? boundedElements(clause, 2, 2, 'name') : [clause];
  if (!(symbol instanceof LispSymbol)) return syntaxError('~s is not a symbol.', symbol);
  if (given === undefined) return [symbol, javascriptName(symbol)];
  if (given === keyword('DEFAULT')) return [symbol, 'default'];
  if (given === keyword('NAMESPACE')) return [symbol, '*'];
  if (!isString(given)) syntaxError('The JavaScript name ~s is not a string.', given);
  return [symbol, stringText(given)];
}

/** Makes a name both a function and a symbol macro for the value that the function stands for. */
export function foreignDefinition(symbol: LispSymbol, fn: Value): Value {
  importedNames.add(symbol);
  transforms.set(symbol, transforms.get(symbolNamed('js:new')) as Transform);
  knownFunctions.delete(symbol);
  return lisp`(progn
                (define-symbol-macro ${symbol} (%imported-value #'${symbol}))
                (%defining (${symbol}) (%define-function '${symbol} ${fn})))`;
}

/** `module` is a specifier, or a list of one and its attributes. */
export function expandImport([module, ...clauses]: Value[]): Value {
  if (!isString(specifierOf(module))) syntaxError('The module name ~s is not a string.', module);
  if (clauses.length === 0) return lisp`(progn (%js-import ${module} nil) nil)`;
  const definitions = clauses
    .map(parseNaming)
    .map(([symbol, name]) =>
      foreignDefinition(
        symbol,
        lisp`(%imported-function '${symbol} (%js-import ${module} ${lispString(name)}))`,
      ),
    );
  return lisp`(progn ${splice(definitions)} nil)`;
}

export function specifierOf(module: Value): Value {
  return module instanceof Cons ? module.car : module;
}

/** `(%js-import module "name")` gives a JavaScript function that reads the binding. */
export function convertImport([module, name]: Value[], environment: Environment): Node {
  const { isFile, span } = currentCompilation();
  const specifier = specifierOf(module);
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
