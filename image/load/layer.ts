// What a program that evaluates is linked with, beyond the runtime.

import { installMacroTable } from '../../frontend/index.ts';
import { checkPasses } from '../../ir/pass-runner.ts';
import { host } from '../../runtime-js/index.ts';
import { installCompiler } from '../eval/compiler.ts';
import { fileCompilation, systemConstruction } from './table.ts';

declare module '../../backend/linker/library-names.ts' {
  interface LayerExports {
    compiler: keyof typeof import('./layer.ts');
  }
}

/** A browser has no files to compile and no environment variables. Installing twice is harmless. */
export function installBrowserEvaluator(): void {
  installCompiler();
  installMacroTable(systemConstruction);
}

export function installEvaluator(): void {
  if (host.env.CONSCRIBE_CHECK_IR !== undefined) checkPasses();
  installBrowserEvaluator();
  installMacroTable(fileCompilation);
}
