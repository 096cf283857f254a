import { installFrontend } from '../../frontend/index.ts';
import { findPrimitive } from '../../ir/primitives.ts';
import { completeNamespace } from '../../ir/runtime-names.ts';
import {
  hooks,
  installFunctionCells,
  installStandardSymbols,
  type LispFunction,
  type LispSymbol,
  linkFunction,
  linkGenericFunction,
  type RawFunction,
  symbolNamed,
} from '../../runtime-js/index.ts';
import { areaTables } from '../../runtime-js/tables.ts';
import { loadUnit } from './evaluator.ts';

export { lowerUnit } from '../../backend/index.ts';
export {
  CompileError,
  convertSource,
  evaluate,
  installMacroTable,
  loadSource,
  withdrawDefinitions,
} from '../../frontend/index.ts';
export { optimizeUnit } from '../../ir/optimize.ts';
export { printUnit } from '../../ir/printer.ts';

function linkStandardFunction(cell: LispSymbol): boolean {
  const primitive = findPrimitive(cell);
  if (primitive === undefined) return false;
  if (primitive.isGeneric) {
    linkGenericFunction(cell, primitive.implementation as () => LispFunction);
  } else {
    const { required, optional, rest, keys, returns } = primitive.signature;
    linkFunction(
      cell,
      primitive.implementation as RawFunction,
      required,
      optional,
      keys ?? rest,
      returns,
    );
  }
  return true;
}

/** Gives the image the whole language. */
export function installCompiler(): void {
  if (hooks.linkStandardFunction === linkStandardFunction) return;
  hooks.linkStandardFunction = linkStandardFunction;
  completeNamespace();
  installStandardSymbols();
  installFunctionCells();
  installFrontend(loadUnit);
  for (const { features = [], symbols = [] } of areaTables) {
    for (const feature of features) feature.install();
    symbols.forEach(symbolNamed);
  }
}
