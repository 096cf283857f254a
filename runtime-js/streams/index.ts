export * from './console.ts';
export * from './designators.ts';
export * from './input.ts';
export * from './output.ts';
export * from './stream.ts';
export * from './string-streams.ts';
export * from './terminal.ts';
