// Notes where things are defined and what they call. The compiler's own image keeps the notes, and
// a compiled file carries them only if it asks for them, so that no other program pays.

import type { PrimitiveName } from '../ir/primitive-names.ts';
import type { Source, Span } from '../ir/source.ts';
import {
  $keepsDefinitions,
  arrayToList,
  Cons,
  type Definition,
  elementsOf,
  extractSpecializerNames,
  functionNameOf,
  keyword,
  type LispSymbol,
  lisp,
  lispString,
  list,
  recordDefinition,
  splice,
  symbolNamed,
  systemPackage,
  type Value,
} from '../runtime-js/index.ts';
import { $compilation, type Compilation, spanOf, startOf } from './compilation.ts';
import type { Site } from './diagnostics/sites.ts';
import type { MacroTable } from './macro-table.ts';
import { symbolsIn } from './mentions.ts';

/** The kind of thing that each macro defines. */
const DEFINERS: Record<string, string | undefined> = {
  defun: 'FUNCTION',
  defmacro: 'MACRO',
  defgeneric: 'GENERIC-FUNCTION',
  defmethod: 'METHOD',
  defvar: 'VARIABLE',
  defparameter: 'VARIABLE',
  defconstant: 'CONSTANT',
  defclass: 'CLASS',
  defstruct: 'STRUCTURE',
  deftype: 'TYPE',
  'define-condition': 'CONDITION',
};

const QUERIES: readonly PrimitiveName[] = [
  'ext:who-calls',
  'ext:definition-sources',
  'ext:function-lambda-list',
];

let latest: { readonly definition: Definition; readonly span: Span | undefined } | undefined;
/** Of the files compiled so far, and not yet put into one of them. */
let unemitted: Definition[] = [];
/** The files that are to carry notes. */
const carriers = new WeakSet<Source>();
const searchedSites = new WeakSet<Site>();

function compilationOrNull(): Compilation | null {
  return $compilation.value as Compilation | null;
}

function methodSignature(description: Value[]): Value {
  const position = description.findIndex((item) => item === null || item instanceof Cons);
  return list(...description.slice(0, position), extractSpecializerNames(description[position]));
}

function noteDefinition(definer: string, form: Value): void {
  const kind = DEFINERS[definer];
  if (kind === undefined) return;
  const [, head, ...rest] = elementsOf(form);
  const span = spanOf(form) ?? compilationOrNull()?.span;
  const start = startOf(span);
  const definition: Definition = {
    name: kind === 'STRUCTURE' && head instanceof Cons ? head.car : head,
    kind: new Cons(keyword(kind), kind === 'METHOD' ? methodSignature(rest) : null),
    place: start ? list(lispString(start.file), start.line, start.column) : null,
    lambdaList: kind === 'FUNCTION' || kind === 'MACRO' ? rest[0] : undefined,
    callees: new Set(),
  };
  recordDefinition(definition);
  latest = { definition, span };
  if (compilationOrNull()?.isFile) unemitted.push(definition);
}

function definitionBeingCompiled(): Definition | undefined {
  const [outer, inner] = [latest?.span, compilationOrNull()?.span];
  if (!outer || outer.source !== inner?.source) return undefined;
  return outer.start <= inner.start && inner.start < outer.end ? latest?.definition : undefined;
}

export function noteCall(callee: LispSymbol): void {
  if (callee.home !== systemPackage) definitionBeingCompiled()?.callees.add(callee);
}

/** Whether the top-level form around a site, as it was read, names one of the queries. */
function asksForNotes(site: Site | undefined): boolean {
  let outermost = site;
  while (outermost?.parent) outermost = outermost.parent;
  if (outermost === undefined || searchedSites.has(outermost)) return false;
  searchedSites.add(outermost);
  const symbols = symbolsIn(outermost.form);
  return QUERIES.some((name) => symbols.has(symbolNamed(name)));
}

/** For a file that is cached alone, and so must neither take nor leave the notes of others. */
export function withOwnDefinitions<Result>(
  source: Source,
  isCarried: boolean,
  convert: () => Result,
): Result {
  const outer = unemitted;
  unemitted = [];
  if (isCarried) carriers.add(source);
  try {
    return convert();
  } finally {
    unemitted = outer;
  }
}

/** The forms that give a compiled program the notes that are complete. */
function definitionForms(): Value[] {
  const { isFile, span, site } = compilationOrNull() ?? {};
  if (!isFile || !span) return [];
  const isCarrier = carriers.has(span.source) || $keepsDefinitions.value !== null;
  if (!isCarrier && !asksForNotes(site)) return [];
  carriers.add(span.source);
  const unfinished = definitionBeingCompiled();
  const complete = unemitted.filter((each) => each !== unfinished);
  unemitted = unemitted.filter((each) => each === unfinished);
  return complete.map(({ name, kind, place, callees, lambdaList }) => {
    const called = arrayToList([...callees].map(functionNameOf));
    const parts = [name, kind, place, called, ...(lambdaList === undefined ? [] : [lambdaList])];
    return lisp`(%load-definition ${splice(parts.map((part) => lisp`'${part}`))})`;
  });
}

/** The command line's image installs this. A program that evaluates goes without. */
export const definitionNotes: MacroTable = {
  afterExpansion: noteDefinition,
  beforeTopLevelForm: definitionForms,
};
