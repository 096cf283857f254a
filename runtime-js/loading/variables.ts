import { cl, variable } from '../core/index.ts';

export const $loadPathname = variable(cl('*LOAD-PATHNAME*'), null);
export const $loadTruename = variable(cl('*LOAD-TRUENAME*'), null);
export const $loadVerbose = variable(cl('*LOAD-VERBOSE*'), null);
export const $loadPrint = variable(cl('*LOAD-PRINT*'), null);
export const $compileFilePathname = variable(cl('*COMPILE-FILE-PATHNAME*'), null);
export const $compileFileTruename = variable(cl('*COMPILE-FILE-TRUENAME*'), null);
export const $compileVerbose = variable(cl('*COMPILE-VERBOSE*'), null);
export const $compilePrint = variable(cl('*COMPILE-PRINT*'), null);
export const $modules = variable(cl('*MODULES*'), null);
