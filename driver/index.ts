// The JavaScript API.

export type { Diagnostic } from '../image/protocol/diagnostic.ts';
export { ConscribeError, type SourcePosition } from '../image/protocol/failure.ts';
export type { STAGES, Stage } from '../tools/inspector/api.ts';
export type { ProfiledFunction } from '../tools/profiler/api.ts';
export { build } from './commands/build.ts';
export { check } from './commands/check.ts';
export { compile } from './commands/compile.ts';
export { debug } from './commands/debug.ts';
export { inspect } from './commands/inspect.ts';
export { profile } from './commands/profile.ts';
export { evaluate, run, test } from './commands/run.ts';
export type * from './options.ts';
