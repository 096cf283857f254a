import {
  isString,
  type LispSymbol,
  lisp,
  lispString,
  splice,
  symbolNamed,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { directivePrimitiveName } from '../../../runtime-js/format/table.ts';
import {
  COLON_FLAG,
  checkFormatControl,
  controlDirectives,
  type FormatDirective,
  type FormatNode,
  FormatSyntaxProblem,
  forEachDirective,
  formatFunctionSymbol,
  parseFormat,
  stringText,
  valueDirectives,
} from '../../../runtime-js/index.ts';
import { constantValue, syntaxError, temporary } from '../../syntax.ts';

/** Where the code for a directive finds its arguments. */
interface ArgumentSource {
  /** The variable that holds a `FormatArguments`, if they are not in variables of their own. */
  readonly cursor?: LispSymbol;
  next(): Value;
  count(): Value;
}

function cursorSource(cursor: LispSymbol): ArgumentSource {
  return {
    cursor,
    next: () => lisp`(%format-next ${cursor})`,
    count: () => lisp`(%format-count ${cursor})`,
  };
}

function variableSource(variables: LispSymbol[]): ArgumentSource {
  let used = 0;
  return { next: () => variables[used++], count: () => variables.length - used };
}

function compileDirective(
  directive: FormatDirective,
  stream: LispSymbol,
  source: ArgumentSource,
): Value {
  const { name, flags, operand, clauses } = directive;
  const run = symbolNamed(directivePrimitiveName(name));
  // The parameters take their arguments before the directive takes its own.
  const bindings: Value[] = [];
  const parameters = directive.parameters.map((parameter) => {
    if (typeof parameter !== 'string') return parameter;
    const variable = temporary('PARAMETER');
    bindings.push(lisp`(${variable} ${parameter === 'V' ? source.next() : source.count()})`);
    return variable;
  });
  if (name === '/') parameters.unshift(lisp`'${formatFunctionSymbol(operand) ?? null}`);
  let leading: Value[] = [flags];
  if (name in valueDirectives) {
    leading = [source.next(), flags];
  } else if (source.cursor && name in controlDirectives) {
    leading = [
      source.cursor,
      flags,
      clauses ? lisp`(vector ${splice(clauses.map(compileClause))})` : null,
    ];
  }
  let call = lisp`(${run} ${stream} ${splice(leading)} ${splice(parameters)})`;
  // Naming the variable links the pretty printer, which `~:W` turns on.
  if (name === 'W' && flags & COLON_FLAG) call = lisp`(let ((*print-pretty* t)) ${call})`;
  return bindings.length === 0 ? call : lisp`(let* (${splice(bindings)}) ${call})`;
}

/** The form's value is a `FormatEscape`. */
function compileNodes(nodes: FormatNode[], stream: LispSymbol, source: ArgumentSource): Value {
  const steps = nodes.map((node) =>
    typeof node === 'string'
      ? lisp`(%format-literal ${stream} ${lispString(node)})`
      : compileDirective(node, stream, source),
  );
  let rest: Value[] = [null];
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    const mayEscape = typeof node !== 'string' && '^[('.includes(node.name);
    if (mayEscape) rest = [lisp`(or ${steps[index]} (progn ${splice(rest)}))`];
    else rest.unshift(steps[index]);
  }
  return lisp`(progn ${splice(rest)})`;
}

function compileClause(nodes: FormatNode[]): Value {
  const stream = temporary('STREAM');
  const cursor = temporary('ARGUMENTS');
  return lisp`(lambda (${stream} ${cursor})
                (declare (ignorable ${stream} ${cursor}))
                ${compileNodes(nodes, stream, cursorSource(cursor))})`;
}

/** Undefined for a string that is malformed, or that names a package that does not exist yet. */
function compilableNodes(control: string): FormatNode[] | undefined {
  const nodes = parseFormat(control);
  if (nodes instanceof FormatSyntaxProblem) return undefined;
  let isResolved = true;
  forEachDirective(nodes, ({ name, operand }) => {
    if (name === '/' && formatFunctionSymbol(operand) === undefined) isResolved = false;
  });
  return isResolved ? nodes : undefined;
}

/** Whether each directive's arguments are known by position. */
function isStraight(nodes: FormatNode[], argumentCount: number): boolean {
  let needed = 0;
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    if (node.name in controlDirectives) return false;
    needed += node.parameters.filter((parameter) => parameter === 'V').length;
    if (node.name in valueDirectives) needed++;
  }
  return needed <= argumentCount;
}

function compileOutput(nodes: FormatNode[], stream: LispSymbol, variables: LispSymbol[]): Value {
  if (isStraight(nodes, variables.length))
    return compileNodes(nodes, stream, variableSource(variables));
  const cursor = temporary('ARGUMENTS');
  return lisp`(let ((${cursor} (%format-arguments (list ${splice(variables)}))))
                ${compileNodes(nodes, stream, cursorSource(cursor))})`;
}

/** Turns a call with a constant control string into calls of just its directives. */
export function transformFormat([destination, control, ...args]: Value[]): Value | undefined {
  const controlValue = control === undefined ? undefined : constantValue(control);
  const nodes = isString(controlValue) ? compilableNodes(stringText(controlValue)) : undefined;
  if (nodes === undefined) return undefined;
  const target = temporary('DESTINATION');
  const stream = temporary('STREAM');
  const variables = args.map(() => temporary('ARGUMENT'));
  let opening = lisp`(%format-stream ${target})`;
  let result = lisp`(%format-result ${stream} ${target})`;
  const known = constantValue(destination);
  if (known === T) [opening, result] = [lisp`(%format-standard-stream)`, null];
  if (known === null)
    [opening, result] = [lisp`(%format-string-stream)`, lisp`(%format-string-result ${stream})`];
  const bindings = variables.map((variable, index) => lisp`(${variable} ${args[index]})`);
  return lisp`(let* ((${target} ${destination}) ${splice(bindings)} (${stream} ${opening}))
                (declare (ignorable ${target} ${stream} ${splice(variables)}))
                ${compileOutput(nodes, stream, variables)}
                ${result})`;
}

export function expandFormatter([control]: Value[]): Value {
  if (!isString(control)) syntaxError('~s is not a control string.', control);
  const text = stringText(control);
  const nodes = compilableNodes(text);
  if (nodes === undefined) {
    const verdict = checkFormatControl(text);
    const reason = 'error' in verdict ? verdict.error : 'A directive names an unknown package.';
    syntaxError('error in FORMAT: ~a', lispString(reason));
  }
  const destination = temporary('DESTINATION');
  const args = temporary('ALL');
  const stream = temporary('STREAM');
  const cursor = temporary('ARGUMENTS');
  return lisp`#'(lambda (${destination} &rest ${args})
                  (let ((${stream} (%format-output-stream ${destination}))
                        (${cursor} (%format-arguments ${args})))
                    (declare (ignorable ${stream}))
                    ${compileNodes(nodes, stream, cursorSource(cursor))}
                    (%format-rest ${cursor})))`;
}
