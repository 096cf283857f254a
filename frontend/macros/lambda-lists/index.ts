import { cl, lisp, type Value } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { parseBody } from '../../syntax.ts';
import { operatorName, variableName } from '../control/forms.ts';
import { Destructurer } from './destructure.ts';
import { expanderLambda, globalDefinition } from './expander.ts';
import { parsePattern } from './parse.ts';

export { expanderLambda, globalDefinition };

function expandDefmacro([name, lambdaList, ...body]: Value[]): Value {
  const expander = expanderLambda('macro', operatorName(name), lambdaList, body);
  const { documentation } = parseBody(body, true);
  const definition = lisp`(%define-macro '${name} ${expander})`;
  const defining = globalDefinition(name, cl('FUNCTION'), documentation, definition);
  const { hasBody, required, optional } = parsePattern(lambdaList, true);
  if (!hasBody) return defining;
  return lisp`(progn (%note-macro-body '${name} ${required.length + optional.length}) ${defining})`;
}

function expandDefineCompilerMacro([name, lambdaList, ...body]: Value[]): Value {
  const expander = expanderLambda('compiler-macro', name, lambdaList, body);
  const { documentation } = parseBody(body, true);
  const definition = lisp`(%define-compiler-macro '${name} ${expander})`;
  return globalDefinition(name, cl('COMPILER-MACRO'), documentation, definition);
}

function expandDefineSymbolMacro([name, expansion]: Value[]): Value {
  const definition = lisp`(%define-symbol-macro '${variableName(name)} '${expansion})`;
  return globalDefinition(name, null, null, definition);
}

function expandDestructuringBind([lambdaList, form, ...body]: Value[]): Value {
  const destructurer = new Destructurer('DESTRUCTURING-BIND');
  destructurer.bind(parsePattern(lambdaList, false), form);
  const { declarations, forms } = parseBody(body);
  return destructurer.wrap(declarations, forms);
}

export const lambdaListsMacros: MacroTable = {
  macros: [
    ['defmacro', 2, Infinity, expandDefmacro],
    ['define-compiler-macro', 2, Infinity, expandDefineCompilerMacro],
    ['define-symbol-macro', 2, 2, expandDefineSymbolMacro],
    ['destructuring-bind', 2, Infinity, expandDestructuringBind],
  ],
};
