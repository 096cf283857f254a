import {
  findConditionType,
  findStructure,
  hooks,
  isClassName,
  typeExpanders,
} from '../runtime-js/index.ts';
import { installOperators, isSpecialOperator } from './convert/operators.ts';
import { installMuffling } from './diagnostics/muffling.ts';
import { type Loader, setLoader } from './evaluation.ts';
import { installMacroTable } from './macro-registry.ts';
import { evaluate } from './macros/definitions/primitives.ts';
import { macroTables } from './macros/index.ts';
import { installOnDemandDefinitions } from './on-demand.ts';
import { installPositionRecorder } from './source-reader.ts';

export { CompileError } from './compilation.ts';
export { convertSource } from './file-compiler.ts';
export { loadSource } from './file-loader.ts';
export { macroexpandAll } from './macroexpand-all.ts';
export { withdrawDefinitions } from './on-demand.ts';
export { evaluate, installMacroTable };

export function installFrontend(loader: Loader): void {
  setLoader(loader);
  installOperators();
  installMuffling();
  installPositionRecorder();
  installOnDemandDefinitions();
  for (const table of macroTables) installMacroTable(table);
  hooks.evaluate = evaluate;
  hooks.isOperator = isSpecialOperator;
  hooks.isTypeName = (name) =>
    typeExpanders.has(name) ||
    isClassName(name) ||
    (findStructure(name) ?? findConditionType(name)) !== undefined;
}
