// What a program that evaluates is linked with, beyond the runtime.

import { installMacroTable } from '../../frontend/index.ts';
import { installCompiler } from '../compiler.ts';
import { systemConstruction } from '../system-construction/index.ts';

let isInstalled = false;

export function installEvaluator(): void {
  if (isInstalled) return;
  isInstalled = true;
  installCompiler();
  installMacroTable(systemConstruction);
}
