import type { MappingBlock } from './mappings.ts';

/** Whole lines of JavaScript, with their mappings in order. It can be stored as JSON. */
export interface MappedCode {
  readonly code: string;
  readonly mappings: readonly MappingBlock[];
}

export function countLines(code: string): number {
  let count = 0;
  for (let at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) count++;
  return count;
}

/** Every part must be empty or end with a newline. */
export function concatenateCode(
  parts: readonly (MappedCode | { readonly code: string } | string)[],
): MappedCode {
  let code = '';
  let lines = 0;
  const mappings: MappingBlock[] = [];
  for (const part of parts) {
    const own = typeof part !== 'string' && 'mappings' in part ? part.mappings : [];
    for (const block of own) mappings.push({ ...block, firstLine: block.firstLine + lines });
    const text = typeof part === 'string' ? part : part.code;
    code += text;
    lines += countLines(text);
  }
  return { code, mappings };
}
