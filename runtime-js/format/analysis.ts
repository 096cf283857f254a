import { Character, LispString, type LispSymbol } from '../core/index.ts';
import {
  describeFormatProblem,
  formatFunctionSymbol,
  layoutDirectives,
  valueDirectives,
} from './interpreter.ts';
import { AT_FLAG, COLON_FLAG, VARIANT_FLAG } from './parameters.ts';
import { type FormatDirective, type FormatNode, forEachDirective, parseFormat } from './parser.ts';
import { FormatSyntaxProblem } from './tokens.ts';

// What the compiler can tell from a control string alone.

/** The symbols that a control string names by `~/.../`. None if it is not a control string. */
export function formatFunctionSymbols(control: string): LispSymbol[] {
  const nodes = control.includes('/') && control.includes('~') ? parseFormat(control) : [];
  const symbols: LispSymbol[] = [];
  if (nodes instanceof FormatSyntaxProblem) return symbols;
  forEachDirective(nodes, ({ name, operand }) => {
    const symbol = name === '/' && formatFunctionSymbol(operand);
    if (symbol) symbols.push(symbol);
  });
  return symbols;
}

/** Whether a control string turns the pretty printer on by itself, with `~:W`. */
export function formatPrintsPrettily(control: string): boolean {
  return /~(:@?|@:)w/i.test(control);
}

/** Whether a program could use the object to put a directive together as it runs. */
export function isControlFragment(object: unknown): boolean {
  if (object instanceof Character) return object.code === '~'.charCodeAt(0);
  if (!(object instanceof LispString && object.text.includes('~'))) return false;
  return object.text.includes('~~') || parseFormat(object.text) instanceof FormatSyntaxProblem;
}

/** The names of the functions that a string could supply to such a `~/.../` directive. */
export function possibleFormatNames(text: string): string[] {
  return text.toUpperCase().match(/[^\s~/:]+/g) ?? [];
}

/** Fewer than `min` arguments is an error, and more than `max` are never looked at. */
export interface FormatArgumentCounts {
  min: number;
  max: number;
}

/** Undefined when the position among the arguments is lost. */
function consumedBy(directive: FormatDirective): FormatArgumentCounts | undefined {
  const { name, flags, parameters, clauses = [] } = directive;
  if (name in valueDirectives) return { min: 1, max: 1 };
  if (name in layoutDirectives) return { min: 0, max: 0 };
  if (name === '(') return consumedByClause(clauses[0]);
  if (flags & AT_FLAG) return undefined;
  if (name === '{' || name === 'block') return { min: 1, max: 1 };
  if (name === '?' || name === '{}') return { min: 2, max: 2 };
  if (name !== '[' || parameters.length > 0) return undefined;
  const choices = clauses.map(consumedByClause);
  if (!(flags & (COLON_FLAG | VARIANT_FLAG))) choices.push({ min: 0, max: 0 });
  return {
    min: 1 + Math.min(...choices.map(({ min }) => min)),
    max: 1 + Math.max(...choices.map(({ max }) => max)),
  };
}

function consumedByClause(nodes: FormatNode[]): FormatArgumentCounts {
  const total = { min: 0, max: 0 };
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    const forParameters = node.parameters.filter((parameter) => parameter === 'V').length;
    const { min, max } = consumedBy(node) ?? { min: 0, max: Infinity };
    total.min += forParameters + min;
    total.max += node.parameters.includes('#') ? Infinity : forParameters + max;
    if (total.max === Infinity) break;
  }
  return total;
}

/** How many arguments a control string takes, or what is wrong with it. */
export function checkFormatControl(control: string): FormatArgumentCounts | { error: string } {
  const nodes = parseFormat(control);
  return nodes instanceof FormatSyntaxProblem
    ? { error: describeFormatProblem(control, nodes) }
    : consumedByClause(nodes);
}
