import { typeError } from '../conditions/index.ts';
import {
  arrayToList,
  elementsOf,
  type Implementation,
  isString,
  type LispFunction,
  type LispSymbol,
  lispString,
  type Optional,
  userPackage,
  type Value,
} from '../core/index.ts';
import { findPackageNamed, internIn } from '../packages/index.ts';
import { upcasedText } from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { countFormatArguments, FormatArguments } from './arguments.ts';
import { formatCase } from './case-conversion.ts';
import {
  checkedArgumentList,
  type FormatClause,
  type FormatEscape,
  formatChoice,
  formatEscape,
  formatGoto,
  formatIteration,
} from './control.ts';
import { formatResult, openFormatStream } from './destination.ts';
import { formatExponential, formatFixed, formatGeneral, formatMonetary } from './floats.ts';
import { formatInteger } from './integers.ts';
import {
  formatConditionalNewline,
  formatIndent,
  formatJustification,
  formatLogicalBlock,
  formatOverflow,
} from './layout.ts';
import { AT_FLAG, formatError } from './parameters.ts';
import { type FormatDirective, type FormatNode, parseFormat } from './parser.ts';
import {
  formatAesthetic,
  formatCall,
  formatCharacter,
  formatFreshLine,
  formatPlural,
  formatRepeat,
  formatStandard,
  formatTabulate,
  formatWrite,
} from './text.ts';
import { FormatSyntaxProblem } from './tokens.ts';
import { formatWords } from './words.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** For the reports of conditions, which link `format` only if a program makes its own. */
    formatTo?(stream: LispStream, control: Value, args: Value[]): void;
  }
}

// The interpreter and compiled control strings call the same functions. Each takes the directive's
// parameters last.

/** These consume one argument: `(stream, argument, flags)`. */
export const valueDirectives: Record<string, Implementation> = {
  A: formatAesthetic,
  S: formatStandard,
  W: formatWrite,
  C: formatCharacter,
  P: formatPlural,
  D: formatInteger,
  R: formatWords,
  F: formatFixed,
  E: formatExponential,
  G: formatGeneral,
  $: formatMonetary,
  '/': formatCall,
};

/** These consume none: `(stream, flags)`. */
export const layoutDirectives: Record<string, Implementation> = {
  '%': formatRepeat,
  '&': formatFreshLine,
  T: formatTabulate,
  _: formatConditionalNewline,
  I: formatIndent,
  ';': formatOverflow,
};

/** These move through the arguments and return a `FormatEscape`: `(stream, args, flags, clauses)`. */
export const controlDirectives: Record<string, Implementation> = {
  '*': formatGoto,
  '^': formatEscape,
  '[': formatChoice,
  '{': formatIteration,
  '(': formatCase,
  '<': formatJustification,
  block: formatLogicalBlock,
  '?': formatIndirection,
  '{}': formatIndirectIteration,
};

/** `~?` */
export function formatIndirection(stream: LispStream, args: FormatArguments, flags: number): null {
  const body = clauseOfControl(args.next());
  body(stream, flags & AT_FLAG ? args : new FormatArguments(checkedArgumentList(args.next())));
  return null;
}

/** `~{~}` */
export function formatIndirectIteration(
  stream: LispStream,
  args: FormatArguments,
  flags: number,
  _clauses: null,
  limit?: Optional,
): null {
  return formatIteration(stream, args, flags, [clauseOfControl(args.next())], limit);
}

/** The symbol that the name in `~/name/` stands for. Undefined if there is no such package. */
export function formatFunctionSymbol(name: string): LispSymbol | undefined {
  const [, packageName, symbolName] = /^(?:([^:]*)::?)?(.*)$/s.exec(upcasedText(name)) ?? [];
  const home = packageName === undefined ? userPackage : findPackageNamed(packageName);
  return home && internIn(symbolName, home);
}

function prepareDirective(directive: FormatDirective): FormatClause {
  const { name, flags, operand } = directive;
  const clauses = directive.clauses?.map(prepareClause) ?? null;
  const run = (valueDirectives[name] ?? layoutDirectives[name] ?? controlDirectives[name]) as (
    ...args: Value[]
  ) => FormatEscape;
  const takesValue = name in valueDirectives;
  const isControl = name in controlDirectives;
  return (stream, args) => {
    const parameters = directive.parameters.map((parameter) => {
      if (typeof parameter !== 'string') return parameter;
      return parameter === 'V' ? args.next() : countFormatArguments(args);
    });
    if (isControl) return run(stream, args, flags, clauses, ...parameters);
    if (name === '/') {
      parameters.unshift(
        formatFunctionSymbol(operand) ??
          formatError('There is no package for ~a.', lispString(operand)),
      );
    }
    if (takesValue) run(stream, args.next(), flags, ...parameters);
    else run(stream, flags, ...parameters);
    return null;
  };
}

function prepareClause(nodes: FormatNode[]): FormatClause {
  const steps = nodes.map((node) => (typeof node === 'string' ? node : prepareDirective(node)));
  return (stream, args) => {
    for (const step of steps) {
      if (typeof step === 'string') {
        stream.writeText(step);
        continue;
      }
      const ending = step(stream, args);
      if (ending !== null) return ending;
    }
    return null;
  };
}

const CACHE_LIMIT = 512;
const preparedControls = new Map<string, FormatClause>();

/** The message, with the control string and a caret under the fault. */
export function describeFormatProblem(
  control: string,
  { message, offset }: FormatSyntaxProblem,
): string {
  return `${message}\n  ${control}\n  ${' '.repeat(offset)}^`;
}

function clauseOfControl(control: Value): FormatClause {
  if (typeof control === 'function') {
    return (stream, args) => {
      args.rest = (control as LispFunction)(stream.lispObject, ...elementsOf(args.rest));
      return null;
    };
  }
  if (!isString(control)) typeError(control, '(or string function)');
  const text = stringText(control);
  let clause = preparedControls.get(text);
  if (clause === undefined) {
    const nodes = parseFormat(text);
    if (nodes instanceof FormatSyntaxProblem)
      formatError('~a', lispString(describeFormatProblem(text, nodes)));
    clause = prepareClause(nodes);
    if (preparedControls.size >= CACHE_LIMIT) preparedControls.clear();
    preparedControls.set(text, clause);
  }
  return clause;
}

export function formatTo(stream: LispStream, control: Value, args: Value[]): void {
  clauseOfControl(control)(stream, new FormatArguments(arrayToList(args)));
}

export function format(destination: Value, control: Value, ...args: Value[]): Value {
  const stream = openFormatStream(destination);
  formatTo(stream, control, args);
  return formatResult(stream, destination);
}
