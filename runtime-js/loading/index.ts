export * from './backtrace.ts';
export * from './files.ts';
export * from './frames.ts';
export * from './modules.ts';
export * from './positions.ts';
export * from './stamp.ts';
export * from './variables.ts';
