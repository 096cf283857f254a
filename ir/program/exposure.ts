import {
  Cons,
  cl,
  formatFunctionSymbols,
  LispString,
  LispSymbol,
  type Optional,
  type Value,
} from '../../runtime-js/index.ts';
import { isOpenCoded } from '../internal-primitives.ts';
import { loadFormLambdas, type Node, type Unit } from '../nodes.ts';
import { lambdasOf } from '../passes/analyze.ts';
import type { PrimitiveName } from '../primitive-names.ts';
import { findPrimitive } from '../primitives.ts';
import { forEachChild } from '../traverse.ts';

/** The ways in which some code could reach a function or a variable by its name. */
export interface Exposure {
  /** How often each function cell is filled by a `defun`. */
  readonly definitions: Map<LispSymbol, number>;
  /** The objects that it holds as constants. */
  readonly data: Set<object>;
  /** The names of the functions that its format controls could call. */
  readonly formatNames: Set<string>;
  /** The cells that it calls through or reads, and the primitives that it calls. */
  readonly functions: Set<LispSymbol>;
  /** The names of the standard functions and primitives that it can call. */
  readonly standardFunctions: Set<PrimitiveName>;
  /** Whether one of those is part of the compiler. */
  usesCompiler: boolean;
  /** The structures that it defines, whose names are not among its data for that alone. */
  readonly structureNames: Set<Value>;
}

/** With these a program can come by symbols that its code does not mention. */
export const SYMBOL_SOURCES: readonly PrimitiveName[] = [
  'intern',
  'find-symbol',
  'find-all-symbols',
  'apropos-list',
  'apropos',
  '%package-symbols',
  '%package-iterator',
  'read',
  'read-preserving-whitespace',
  'read-delimited-list',
  'read-from-string',
  'get-macro-character',
  'get-dispatch-macro-character',
];

/** How many of a primitive's first operands name structures. */
const STRUCTURE_NAME_OPERANDS = new Map<PrimitiveName, number>([
  ['%define-structure', 2],
  ['%set-structure-printer', 1],
]);

const NAMES_TYPES = /^(type-of|class-name|type-error-expected-type|mop:.*)$/;

/** They name a variable without giving the program a way to it. */
const DECLARERS = new Set<PrimitiveName>(['%proclaim-special', '%proclaim-global']);

/** The function cell that a `defun`'s expansion fills. */
export function definedBy(node: Node): LispSymbol | undefined {
  if (node.kind !== 'primitive' || node.primitive.name !== '%define-function') return undefined;
  return node.detail?.cell;
}

/** The variable that a `defvar`'s expansion asks about. */
export function askedIfUnbound(node: Node): LispSymbol | undefined {
  if (node.kind !== 'primitive' || node.primitive.name !== '%unboundp') return undefined;
  const [name] = node.args;
  return name.kind === 'constant' && name.value instanceof LispSymbol ? name.value : undefined;
}

export function exposureOf(unit: Unit, forms = unit.forms): Exposure {
  const exposure: Exposure = {
    definitions: new Map(),
    data: new Set(unit.exports?.map(({ symbol }) => symbol)),
    formatNames: new Set(),
    functions: new Set(),
    standardFunctions: new Set(),
    usesCompiler: false,
    structureNames: new Set(),
  };
  const code = forms.filter((form) => !form.isMetadata);
  for (const { body } of [...code.flatMap(lambdasOf), ...loadFormLambdas(unit)]) {
    noteCode(body, exposure);
  }
  // A constructor often has its structure's name.
  if ([...exposure.standardFunctions].some((name) => NAMES_TYPES.test(name))) {
    for (const name of exposure.structureNames) noteData(name, exposure);
  }
  return exposure;
}

function noteCode(node: Node, exposure: Exposure): void {
  const defined = definedBy(node);
  if (defined) exposure.definitions.set(defined, (exposure.definitions.get(defined) ?? 0) + 1);
  if (node.kind === 'constant' && !node.isOpaque) noteData(node.value, exposure);
  if (node.kind === 'primitive') {
    noteFunction(node.primitive.symbol, exposure);
    if (DECLARERS.has(node.primitive.name) || askedIfUnbound(node)) return;
    const count = STRUCTURE_NAME_OPERANDS.get(node.primitive.name);
    if (count !== undefined) {
      for (const [index, operand] of node.args.entries()) {
        if (index < count && operand.kind === 'constant')
          exposure.structureNames.add(operand.value as Value);
        else noteCode(operand, exposure);
      }
      return;
    }
  }
  if (node.kind === 'globalCall' || node.kind === 'globalFunction') {
    noteFunction(node.symbol, exposure);
  }
  forEachChild(node, (child) => noteCode(child, exposure));
}

function noteFunction(cell: LispSymbol, exposure: Exposure): void {
  if (exposure.functions.has(cell)) return;
  exposure.functions.add(cell);
  const primitive = findPrimitive(cell);
  if (primitive === undefined) return;
  exposure.standardFunctions.add(primitive.name);
  exposure.usesCompiler ||= primitive.runtimeName === undefined && !isOpenCoded(primitive);
}

function noteData(value: Optional, exposure: Exposure): void {
  const { data } = exposure;
  let rest = value;
  for (; rest instanceof Cons && !data.has(rest); rest = rest.cdr) {
    data.add(rest);
    noteData(rest.car, exposure);
  }
  if (Array.isArray(rest) && !data.has(rest)) {
    data.add(rest);
    for (const element of rest) noteData(element, exposure);
  } else if (rest instanceof LispString && rest.text.includes('~')) {
    for (const { name } of formatFunctionSymbols(rest.text)) exposure.formatNames.add(name);
  } else if (rest instanceof LispSymbol) {
    data.add(rest);
    noteFunction(rest, exposure);
    // The program can put the name `(setf symbol)` together.
    if (rest.setter !== undefined) noteFunction(rest.setter, exposure);
  }
}

export function callsAny(
  { standardFunctions }: Exposure,
  names: readonly PrimitiveName[],
): boolean {
  return names.some((name) => standardFunctions.has(name));
}

/** Whether the code can name nothing, and run nothing, but what the compiler sees in it. */
export function isSelfContained(exposure: Exposure): boolean {
  const mayCoerceLambda =
    exposure.data.has(cl('LAMBDA')) && callsAny(exposure, ['coerce', '%coerce-to-function']);
  return !exposure.usesCompiler && !mayCoerceLambda && !callsAny(exposure, SYMBOL_SOURCES);
}
