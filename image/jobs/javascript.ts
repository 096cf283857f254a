// The parts of the `js:` package that a program is not linked with, even if it evaluates.

import { inlineFunction } from '../../backend/inline-javascript.ts';
import { lowerExports } from '../../backend/lower-exports.ts';
import { operands } from '../../backend/lowering/operands.ts';
import type { OpenCoder } from '../../backend/lowering/primitives/coder.ts';
import { addOpenCoder } from '../../backend/lowering/primitives/index.ts';
import { held } from '../../backend/lowering/representations.ts';
import { parameterNames } from '../../backend/typescript-types.ts';
import { installMacroTable } from '../../frontend/index.ts';
import { aheadOfTimeMacros } from '../../frontend/macros/javascript/ahead-of-time/index.ts';
import { javascriptMacros } from '../../frontend/macros/javascript/index.ts';
import { importMetaOf } from '../../runtime-js/host/node/imported-file.ts';
import { hooks } from '../../runtime-js/index.ts';
import { lispImportLoader } from '../compile/lisp-imports.ts';

const awaitInFile: OpenCoder = ({ args }, context) => {
  const [argument] = operands(args, context);
  return held('value', context.temporary({ type: 'AwaitExpression', argument }, 'awaited'));
};

/** The parser is loaded only when some code needs it. */
export function installJavaScriptTools(
  loadParser: () => Parameters<typeof inlineFunction>[0],
): void {
  installMacroTable(javascriptMacros);
  installMacroTable(aheadOfTimeMacros);
  addOpenCoder('%await-in-file', awaitInFile);
  hooks.parseInlineJavaScript = (text, count) => inlineFunction(loadParser(), text, count);
  hooks.lispImportLoader = lispImportLoader;
  hooks.importMetaOf = importMetaOf;
  hooks.parameterNames = parameterNames;
  hooks.lowerExports = lowerExports;
}
