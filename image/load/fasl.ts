// A compiled file is a header line with the version stamp, a line of mappings and a function body.

import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { wrapAsFunctionBody } from '../../backend/output/loadable.ts';
import type { MappedCode } from '../../backend/output/mapped-code.ts';
import { locatorOf } from '../../backend/output/mappings.ts';
import * as runtime from '../../runtime-js/index.ts';
import {
  lispString,
  RUNTIME_STAMP,
  raise,
  registerScript,
  type Value,
} from '../../runtime-js/index.ts';

const HEADER = '// Compiled by Conscribe ';
const COMMENT = '// ';

export function faslText(file: CompiledFile): string {
  const { code, mappings } = wrapAsFunctionBody(file, true);
  return `${HEADER}${RUNTIME_STAMP}\n${COMMENT}${safeJson(mappings)}\n${code}`;
}

export function isFasl(text: string): boolean {
  return text.startsWith(HEADER);
}

export function loadFasl(text: string, pathname: Value): void {
  const [header, mappingLine] = text.split('\n', 2);
  const stamp = header.slice(HEADER.length);
  if (stamp !== RUNTIME_STAMP) {
    const message = '~a was compiled by Conscribe ~a, but this is ~a. Recompile it.';
    raise('file-error', { pathname }, message, pathname, ...[stamp, RUNTIME_STAMP].map(lispString));
  }
  const code = text.slice(header.length + mappingLine.length + 2);
  runFunctionBody({ code, mappings: JSON.parse(mappingLine.slice(COMMENT.length)) });
}

export function runFunctionBody({ code, mappings }: MappedCode): void {
  new Function(code + registerScript(locatorOf(mappings, 2)))(runtime);
}
