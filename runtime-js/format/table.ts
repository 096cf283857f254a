import type { AreaTable, Implementation, RuntimePrimitive } from '../core/index.ts';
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
): RuntimePrimitive<DirectivePrimitiveName>[] {
  return Object.entries(directives).map(([name, run]) => [
    directivePrimitiveName(name),
    run,
    signature,
    'uses streams',
  ]);
}

export const formatTable = {
  primitives: [
    ['format', format.format, '(t t &rest t) -> (or null simple-string)', 'uses streams'],
    ['y-or-n-p', format.yOrNP, '(&optional t &rest t) -> boolean', 'uses streams'],
    ['yes-or-no-p', format.yesOrNoP, '(&optional t &rest t) -> boolean', 'uses streams'],
    ['%format-stream', format.openFormatStream, '(t) -> t', 'uses streams'],
    ['%format-output-stream', outputStream, '(t) -> t', 'only reads'],
    ['%format-result', format.formatResult, '(t t) -> (or null simple-string)', 'uses streams'],
    ['%format-standard-stream', format.standardFormatStream, '() -> t', 'only reads'],
    ['%format-string-stream', format.stringFormatStream, '() -> t', 'flushable'],
    ['%format-string-result', format.stringFormatResult, '(t) -> simple-string', 'flushable'],
    ['%format-arguments', format.formatArguments, '(t) -> t', 'flushable'],
    ['%format-next', format.nextFormatArgument, '(t) -> t', 'writes state'],
    ['%format-count', format.countFormatArguments, '(t) -> fixnum', 'flushable'],
    ['%format-rest', format.remainingFormatArguments, '(t) -> t', 'flushable'],
    // The result of these three kinds is never used.
    ['%format-literal', format.formatLiteral, '(t t) -> t', 'uses streams'],
    ...directivePrimitives(format.valueDirectives, '(t t t &rest t) -> t'),
    ...directivePrimitives(format.layoutDirectives, '(t t &rest t) -> t'),
    ...directivePrimitives(format.controlDirectives, '(t t t t &rest t) -> t'),
  ],
} as const satisfies AreaTable;
