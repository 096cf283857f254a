// The JavaScript API.

export { build } from './commands/build.ts';
export { check } from './commands/check.ts';
export { compile } from './commands/compile.ts';
export { debug } from './commands/debug.ts';
export type * from './commands/options.ts';
export { profile } from './commands/profile.ts';
export { evaluate, inspect, run, test } from './commands/run.ts';
export type { Diagnostic } from './diagnostics/record.ts';
export { ConscribeError, type SourcePosition } from './failure.ts';
