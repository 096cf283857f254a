// Notes where things are defined and what they call. The compiler's own image keeps the notes, and
// a compiled file carries them only if it asks for them, so that no other program pays.

import type { Source, Span } from '../ir/source.ts';
import {
  arrayToList,
  Cons,
  cl,
  type Definition,
  type Expander,
  elementsOf,
  extractSpecializerNames,
  functionNameOf,
  globalMacros,
  keyword,
  type LispSymbol,
  lisp,
  lispString,
  list,
  recordDefinition,
  splice,
  systemPackage,
  type Value,
} from '../runtime-js/index.ts';
import { $compilation, type Compilation, spanOf, startOf } from './compilation.ts';
import type { MacroTable } from './macro-table.ts';

const DEFINERS = {
  DEFUN: 'FUNCTION',
  DEFMACRO: 'MACRO',
  DEFGENERIC: 'GENERIC-FUNCTION',
  DEFMETHOD: 'METHOD',
  DEFVAR: 'VARIABLE',
  DEFPARAMETER: 'VARIABLE',
  DEFCONSTANT: 'CONSTANT',
  DEFCLASS: 'CLASS',
  DEFSTRUCT: 'STRUCTURE',
  DEFTYPE: 'TYPE',
  'DEFINE-CONDITION': 'CONDITION',
};

const QUERIES = /[\s(':](who-calls|definition-sources|function-lambda-list)[\s)]/i;

let latest: { readonly definition: Definition; readonly span: Span | undefined } | undefined;
/** Of the files compiled so far, and not yet put into one of them. */
let unemitted: Definition[] = [];
const isQueryingBySource = new WeakMap<Source, boolean>();

function compilationOrNull(): Compilation | null {
  return $compilation.value as Compilation | null;
}

function methodSignature(description: Value[]): Value {
  const position = description.findIndex((item) => item === null || item instanceof Cons);
  return list(...description.slice(0, position), extractSpecializerNames(description[position]));
}

function noteDefinition(kind: string, form: Value): void {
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

function watchDefiners(): void {
  for (const [definer, kind] of Object.entries(DEFINERS)) {
    const expand = globalMacros.get(cl(definer)) as Expander;
    globalMacros.set(cl(definer), (...given) => {
      const expansion = expand(...given);
      noteDefinition(kind, given[0]);
      return expansion;
    });
  }
}

function isQuerying(source: Source): boolean {
  const answer = isQueryingBySource.get(source) ?? QUERIES.test(source.text);
  isQueryingBySource.set(source, answer);
  return answer;
}

/** For a file that is cached alone, and so must neither take nor leave the notes of others. */
export function withOwnDefinitions<Result>(
  source: Source,
  isCarried: boolean,
  convert: () => Result,
): Result {
  const outer = unemitted;
  unemitted = [];
  if (isCarried) isQueryingBySource.set(source, true);
  try {
    return convert();
  } finally {
    unemitted = outer;
  }
}

/** The forms that give a compiled program the notes that are complete. */
function definitionForms(): Value[] {
  const { isFile, span } = compilationOrNull() ?? {};
  if (!isFile || !span || !isQuerying(span.source) || definitionBeingCompiled()) return [];
  return unemitted.splice(0).map(({ name, kind, place, callees, lambdaList }) => {
    const called = arrayToList([...callees].map(functionNameOf));
    const parts = [name, kind, place, called, ...(lambdaList === undefined ? [] : [lambdaList])];
    return lisp`(%load-definition ${splice(parts.map((part) => lisp`'${part}`))})`;
  });
}

/** The command line's image installs this. A program that evaluates goes without. */
export const definitionNotes: MacroTable = {
  install: watchDefiners,
  beforeTopLevelForm: definitionForms,
};
