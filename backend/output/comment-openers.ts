// Inside an HTML script element, `<!--` can hide the element's end. Strings are printed with it
// escaped, but the minifier prints them again without.

import { shiftColumns } from './mappings-encoder.ts';
import type { SourceMap } from './source-map.ts';

export const COMMENT_OPENER = '<!--';

/** It means the same in a string and anywhere in a regular expression, but not in a tagged template. */
const ESCAPED = '<!-\\x2d';

/** The code must have no tagged template, and the opener only in literals and comments. */
export function escapeCommentOpeners(
  code: string,
  map: SourceMap,
): { code: string; map: SourceMap } {
  const lines = code.split('\n');
  const growth = ESCAPED.length - COMMENT_OPENER.length;
  const mappings = map.mappings.split(';').map((segments, line) => {
    const columns = [...lines[line].matchAll(new RegExp(COMMENT_OPENER, 'g'))].map(
      ({ index }) => index,
    );
    return columns.length === 0 ? segments : shiftColumns(segments, columns, growth);
  });
  return {
    code: code.replaceAll(COMMENT_OPENER, ESCAPED),
    map: { ...map, mappings: mappings.join(';') },
  };
}
