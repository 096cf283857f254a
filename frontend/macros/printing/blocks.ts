import {
  cl,
  isSymbol,
  keyword,
  type LispSymbol,
  lisp,
  lispString,
  splice,
  sys,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { parseBody, properElements, syntaxError, temporary } from '../../syntax.ts';

/** Names both the cursor of the innermost logical block and the block that leaves it. */
const LOGICAL_BLOCK = sys('%LOGICAL-BLOCK');

interface Options {
  /** For `let*`: they evaluate the options' forms in the order written. */
  readonly bindings: Value[];
  readonly variables: (LispSymbol | undefined)[];
}

function parseOptions(options: Value[], names: string[]): Options {
  if (options.length % 2 !== 0) syntaxError('An option has no value.');
  const keys: Value[] = names.map(keyword);
  const parsed: Options = { bindings: [], variables: [] };
  for (let index = 0; index < options.length; index += 2) {
    const position = keys.indexOf(options[index]);
    if (position < 0) syntaxError('~s is not an option here.', options[index]);
    const variable = temporary(names[position]);
    parsed.bindings.push(lisp`(${variable} ${options[index + 1]})`);
    parsed.variables[position] ??= variable;
  }
  return parsed;
}

function parseHeader(header: Value): Value[] {
  const elements = properElements(header, 'first argument');
  return elements.length < 2
    ? syntaxError('~s must name a stream and an object.', header)
    : elements;
}

export function expandLogicalBlock([header, ...body]: Value[]): Value {
  const [name, items, ...options] = parseHeader(header);
  if (!isSymbol(name)) syntaxError('~s is not a stream variable.', name);
  const stream = name === T ? cl('*TERMINAL-IO*') : (name ?? cl('*STANDARD-OUTPUT*'));
  const { bindings, variables } = parseOptions(options, ['PREFIX', 'PER-LINE-PREFIX', 'SUFFIX']);
  const [prefix, perLinePrefix, suffix] = variables;
  if (prefix && perLinePrefix)
    return lisp`(error "Cannot specify both :PREFIX and :PER-LINE-PREFIX.")`;
  const { declarations, forms } = parseBody(body);
  const object = temporary('OBJECT');
  const nothing = lispString('');
  return lisp`(let* ((${object} ${items}) ${splice(bindings)})
                (%call-in-logical-block
                 ${stream} ${object} ${prefix ?? perLinePrefix ?? nothing} ${perLinePrefix ? T : null} ${suffix ?? nothing}
                 (lambda (${stream} ${LOGICAL_BLOCK})
                   (declare (ignorable ${stream} ${LOGICAL_BLOCK}))
                   ${splice(declarations)}
                   (block ${LOGICAL_BLOCK} ${splice(forms)}))))`;
}

function withinBlock(environment: Environment, form: Value, expansion: Value): Value {
  if (environment.findVariable(LOGICAL_BLOCK)) return expansion;
  return syntaxError('~s must be lexically inside PPRINT-LOGICAL-BLOCK.', form);
}

export function expandPop(_args: Value[], environment: Environment, form: Value): Value {
  return withinBlock(
    environment,
    form,
    lisp`(if (%block-admits-element ${LOGICAL_BLOCK})
                 (%pop-block-element ${LOGICAL_BLOCK})
                 (return-from ${LOGICAL_BLOCK} nil))`,
  );
}

export function expandExitIfExhausted(
  _args: Value[],
  environment: Environment,
  form: Value,
): Value {
  return withinBlock(
    environment,
    form,
    lisp`(if (%block-exhausted-p ${LOGICAL_BLOCK}) (return-from ${LOGICAL_BLOCK} nil) nil)`,
  );
}

export function expandUnreadableObject([header, ...body]: Value[]): Value {
  const [objectForm, streamForm, ...options] = parseHeader(header);
  const { bindings, variables } = parseOptions(options, ['TYPE', 'IDENTITY']);
  const [type = null, identity = null] = variables;
  const object = temporary('OBJECT');
  const stream = temporary('STREAM');
  return lisp`(let* ((${object} ${objectForm}) (${stream} ${streamForm}) ${splice(bindings)})
                (%print-unreadable-object ${object} ${stream} ${type} ${identity}
                 ${body.length === 0 ? null : lisp`(lambda () ${splice(body)})`}))`;
}
