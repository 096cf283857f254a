// Tells the functions that a programmer wrote from those that macros make for their own ends.

import { currentCompilation } from '../../frontend/compilation.ts';
import { isForm } from '../../frontend/syntax.ts';
import { isObserved } from '../../image/instrumentation/scope.ts';
import type { Lambda, Node } from '../../ir/nodes.ts';
import type { Span } from '../../ir/source.ts';
import { forEachNode } from '../../ir/traverse.ts';
import {
  $printCase,
  $printPretty,
  Cons,
  cl,
  functionCell,
  keyword,
  LispSymbol,
  outsideText,
  prin1Text,
  systemPackage,
  type Value,
  withBindings,
} from '../../runtime-js/index.ts';
import { LAMBDA_EXPRESSION } from './lambda-expression.ts';

export interface WrittenFunction {
  /** As Lisp prints it, in lower case. */
  readonly name: string;
  readonly span: Span;
}

const DEFINITION = /^\((cl:)?(defun|defmethod|defmacro)\s/i;
/** Every method's expansion defines these. */
const METHOD_HELPERS: Value[] = [cl('CALL-NEXT-METHOD'), cl('NEXT-METHOD-P')];

/** Where each function was defined, for when it is expanded inline. */
const definitions = new Map<LispSymbol, Span>();

export function isWrittenSymbol(name: Value): name is LispSymbol {
  return name instanceof LispSymbol && name.home !== null && name.home !== systemPackage;
}

export function printedName(name: Value): string {
  if (name === null) return 'lambda';
  return withBindings(
    [
      [$printCase, keyword('DOWNCASE')],
      [$printPretty, null],
    ],
    () => outsideText(prin1Text(name)),
  );
}

function hasFormsOfItsOwn(body: Node, span: Span): boolean {
  let isFound = false;
  forEachNode(body, (node) => {
    isFound ||= node.span !== undefined && node.span !== span;
  });
  return isFound;
}

/** It must be asked while the function is being converted. */
export function writtenFunction(lambda: Lambda, body: Node): WrittenFunction | undefined {
  const { span } = lambda;
  if (span === undefined || METHOD_HELPERS.includes(lambda.name)) return undefined;
  const text = span.source.text.slice(span.start, span.end);
  if (lambda.name === null)
    return LAMBDA_EXPRESSION.test(text) && isObserved(span) ? { name: 'lambda', span } : undefined;
  if (!(lambda.name instanceof Cons || isWrittenSymbol(lambda.name))) return undefined;

  const name = printedName(lambda.name);
  const cell = cellOf(lambda.name);
  if (cell !== undefined && cell === currentCompilation().inlining.at(-1)) {
    const original = definitions.get(cell);
    return original && { name, span: original };
  }
  const isLocalDefinition = text.toLowerCase().startsWith(`(${name} `);
  const isWritten = isLocalDefinition || DEFINITION.test(text) || hasFormsOfItsOwn(body, span);
  if (!isWritten || !isObserved(span)) return undefined;
  if (cell !== undefined && !isLocalDefinition) definitions.set(cell, span);
  return { name, span };
}

/** Undefined for a name, such as a method's, that only describes a function. */
function cellOf(name: Value): LispSymbol | undefined {
  return name instanceof LispSymbol || isForm(name, cl('SETF')) ? functionCell(name) : undefined;
}
