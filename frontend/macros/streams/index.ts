import { isKeyword, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { MacroTable, Transform } from '../../macro-table.ts';
import { parseBody, properElements, syntaxError, temporary } from '../../syntax.ts';

/** The variable of a `with-` macro, and the forms after it. */
function parseSpecification(specification: Value, minimum: number, maximum = Infinity): Value[] {
  const parts = properElements(specification, 'stream specification');
  if (parts.length < minimum || parts.length > maximum) {
    syntaxError('~s is not a valid stream specification.', specification);
  }
  return parts;
}

/** Each keyword's first form, by name, in the order in which they are written. */
function parseOptions(options: Value[], names: string[]): Map<string, Value> {
  if (options.length % 2 !== 0) syntaxError('The keyword ~s has no value.', options.at(-1) ?? null);
  const found = new Map<string, Value>();
  for (let index = 0; index < options.length; index += 2) {
    const key = options[index];
    const name = isKeyword(key) ? key.name : '';
    if (!found.has(name)) found.set(name, options[index + 1]);
  }
  const unknown = [...found.keys()].find((name) => ![...names, 'ALLOW-OTHER-KEYS'].includes(name));
  if (unknown !== undefined && (found.get('ALLOW-OTHER-KEYS') ?? null) === null) {
    syntaxError(`The only options here are :${names.join(', :')}.`);
  }
  return found;
}

/** Binds the user's variable, which need not be used, around a body with declarations. */
function bindStream(variable: Value, stream: Value, body: Value[]): Value {
  const { declarations, forms } = parseBody(body);
  return lisp`(let ((${variable} ${stream}))
    (declare (ignorable ${variable}))
    ${splice(declarations)}
    (progn ${splice(forms)}))`;
}

function expandWithOpenStream([specification, ...body]: Value[]): Value {
  const [variable, form] = parseSpecification(specification, 2, 2);
  const stream = temporary('STREAM');
  return lisp`(let ((${stream} ${form}))
    (unwind-protect ${bindStream(variable, stream, body)}
      (close ${stream})))`;
}

function expandWithOpenFile([specification, ...body]: Value[]): Value {
  const [variable, ...args] = parseSpecification(specification, 2);
  const stream = temporary('STREAM');
  const failed = temporary('FAILED');
  return lisp`(let ((${stream} (open ${splice(args)})) (${failed} t))
    (unwind-protect
        (multiple-value-prog1 ${bindStream(variable, stream, body)} (setq ${failed} nil))
      (if ${stream} (close ${stream} :abort ${failed}))))`;
}

function expandWithInputFromString([specification, ...body]: Value[]): Value {
  const [variable, string, ...rest] = parseSpecification(specification, 2);
  const options = parseOptions(rest, ['INDEX', 'START', 'END']);
  const [text, start, end, stream] = ['STRING', 'START', 'END', 'STREAM'].map(temporary);
  const bounds = new Map<string, Value>([
    ['START', 0],
    ['END', null],
  ]);
  for (const [name, form] of options) {
    if (bounds.delete(name)) bounds.set(name, form);
  }
  const bindings = [...bounds].map(
    ([name, form]) => lisp`(${name === 'START' ? start : end} ${form})`,
  );
  const place = options.get('INDEX') ?? null;
  const inner = bindStream(variable, stream, body);
  const update = lisp`(setf ${place} (+ ${start} (file-position ${stream})))`;
  return lisp`(let* ((${text} ${string})
                     ${splice(bindings)}
                     (${stream} (make-string-input-stream ${text} ${start} ${end})))
    ${place === null ? inner : lisp`(multiple-value-prog1 ${inner} ${update})`})`;
}

function expandWithOutputToString([specification, ...body]: Value[]): Value {
  const [variable, string = null, ...rest] = parseSpecification(specification, 1);
  const type = parseOptions(rest, ['ELEMENT-TYPE']).get('ELEMENT-TYPE');
  if (string !== null) {
    const made = lisp`(%make-fill-pointer-stream ${string} ${type ?? null})`;
    return bindStream(variable, made, body);
  }
  const stream = temporary('STREAM');
  const made =
    type === undefined
      ? lisp`(%make-character-output-stream)`
      : lisp`(make-string-output-stream :element-type ${type})`;
  return lisp`(let ((${stream} ${made}))
    ${bindStream(variable, stream, body)}
    (get-output-stream-string ${stream}))`;
}

function expandWithStandardIoSyntax(body: Value[]): Value {
  return lisp`(progv (%standard-io-variables) (%standard-io-values) (locally ${splice(body)}))`;
}

function whenUnbounded(primitive: Value): Transform {
  return (args) =>
    args.length === 1 || args.length === 2 ? lisp`(${primitive} ${splice(args)})` : undefined;
}

export const streamsMacros: MacroTable = {
  transforms: [
    ['write-string', whenUnbounded(lisp`%write-string`)],
    ['write-line', whenUnbounded(lisp`%write-line`)],
  ],
  macros: [
    ['with-open-stream', 1, Infinity, expandWithOpenStream],
    ['with-open-file', 1, Infinity, expandWithOpenFile],
    ['with-input-from-string', 1, Infinity, expandWithInputFromString],
    ['with-output-to-string', 1, Infinity, expandWithOutputToString],
    ['with-standard-io-syntax', 0, Infinity, expandWithStandardIoSyntax],
  ],
};
