import { lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { MacroEntry } from '../../macro-table.ts';
import { parseBody, properElements, syntaxError, temporary } from '../../syntax.ts';

function withSequenceIterator([given, header, ...body]: Value[]): Value {
  const names = properElements(given, 'variable list').map((name) => name ?? temporary());
  return lisp`(multiple-value-bind (${splice(names)}) (ext:make-sequence-iterator . ${header})
                (declare (ignorable ${splice(names)}))
                ${splice(body)})`;
}

function withSequenceIteratorFunctions([given, header, ...body]: Value[]): Value {
  const [form = null, ...options] = properElements(header, 'sequence specification');
  const variables = Array.from({ length: 11 }, () => temporary());
  const [sequence, value, ...iterator] = variables;
  const [state, limit, fromEnd, step, endp, read, write, index, copy] = iterator;
  const definitions = [
    lisp`(() (setq ${state} (funcall ${step} ${sequence} ${state} ${fromEnd})))`,
    lisp`(() (funcall ${endp} ${sequence} ${state} ${limit} ${fromEnd}))`,
    lisp`(() (funcall ${read} ${sequence} ${state}))`,
    lisp`((${value}) (funcall ${write} ${value} ${sequence} ${state}))`,
    lisp`(() (funcall ${index} ${sequence} ${state}))`,
    lisp`(() (funcall ${copy} ${sequence} ${state}))`,
  ];
  const functions = properElements(given, 'function list').flatMap((name, position) =>
    name === null ? [] : [lisp`(${name} . ${definitions[position] ?? null})`],
  );
  return lisp`(let ((${sequence} ${form}))
                (ext:with-sequence-iterator (${splice(iterator)}) (${sequence} ${splice(options)})
                  (flet (${splice(functions)}) ${splice(body)})))`;
}

function dosequence([header, ...body]: Value[]): Value {
  const [name, sequence, result = null] = properElements(header, 'iteration specification');
  if (sequence === undefined) syntaxError('~s is not a variable and a sequence form.', header);
  const { declarations, forms } = parseBody(body);
  return lisp`(block nil
                (map nil #'(lambda (${name})
                             (declare (ignorable ${name}))
                             ${splice(declarations)}
                             (tagbody ${splice(forms)}))
                     ${sequence})
                (let ((${name} nil)) (declare (ignorable ${name})) ${result}))`;
}

export const iterationMacros: MacroEntry[] = [
  ['ext:dosequence', 1, Infinity, dosequence],
  ['ext:with-sequence-iterator', 2, Infinity, withSequenceIterator],
  ['ext:with-sequence-iterator-functions', 2, Infinity, withSequenceIteratorFunctions],
];
