// The parts of the `js:` package that a program is not linked with, even if it evaluates.

import { inlineFunction } from '../../backend/inline-javascript.ts';
import { lowerExports } from '../../backend/lower-exports.ts';
import { resolveExport } from '../../frontend/macros/javascript/exports.ts';
import { hooks } from '../../runtime-js/index.ts';

/** The parser is loaded only when some code needs it. */
export function installJavaScriptTools(
  loadParser: () => Parameters<typeof inlineFunction>[0],
): void {
  hooks.parseInlineJavaScript = (text, count) => inlineFunction(loadParser(), text, count);
  hooks.resolveExport = resolveExport;
  hooks.lowerExports = lowerExports;
}
