import type { AreaTable, Implementation, Primitive } from '../core/index.ts';
import { outputStream } from '../streams/index.ts';
import * as format from './index.ts';

type DirectivePrimitiveName = `%format-${string}`;

/** The name by which a compiled control string calls the function of a directive. */
export function directivePrimitiveName(directive: string): DirectivePrimitiveName {
  return `%format-${DIRECTIVE_WORDS[directive] ?? directive.toLowerCase()}`;
}

/** For the characters that notation cannot spell. */
const DIRECTIVE_WORDS: Record<string, string | undefined> = { '(': 'case' };

function directivePrimitives(
  directives: Record<string, Implementation>,
  signature: string,
): Primitive<DirectivePrimitiveName>[] {
  return Object.entries(directives).map(([name, run]) => [
    directivePrimitiveName(name),
    run,
    signature,
  ]);
}

export const formatTable = {
  primitives: [
    ['format', format.format, '(t t &rest t) -> (or null simple-string)'],
    ['y-or-n-p', format.yOrNP, '(&optional t &rest t) -> boolean'],
    ['yes-or-no-p', format.yesOrNoP, '(&optional t &rest t) -> boolean'],
    ['%format-stream', format.openFormatStream, '(t) -> t'],
    ['%format-output-stream', outputStream, '(t) -> t'],
    ['%format-result', format.formatResult, '(t t) -> (or null simple-string)'],
    ['%format-standard-stream', format.standardFormatStream, '() -> t'],
    ['%format-string-stream', format.stringFormatStream, '() -> t', 'flushable'],
    ['%format-string-result', format.stringFormatResult, '(t) -> simple-string', 'flushable'],
    ['%format-arguments', format.formatArguments, '(t) -> t', 'flushable'],
    ['%format-next', format.nextFormatArgument, '(t) -> t'],
    ['%format-count', format.countFormatArguments, '(t) -> fixnum', 'flushable'],
    ['%format-rest', format.remainingFormatArguments, '(t) -> t', 'flushable'],
    // The result of these three kinds is never used.
    ['%format-literal', format.formatLiteral, '(t t) -> t'],
    ...directivePrimitives(format.valueDirectives, '(t t t &rest t) -> t'),
    ...directivePrimitives(format.layoutDirectives, '(t t &rest t) -> t'),
    ...directivePrimitives(format.controlDirectives, '(t t t t &rest t) -> t'),
  ],
} as const satisfies AreaTable;
