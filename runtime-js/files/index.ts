export * from './directory.ts';
export * from './embedded.ts';
export * from './open.ts';
export * from './operations.ts';
export * from './process.ts';
export * from './run-program.ts';
export * from './system-calls.ts';
