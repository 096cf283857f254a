export * from './arguments.ts';
export * from './calls.ts';
export * from './definitions.ts';
export * from './exits.ts';
export * from './functions.ts';
export * from './linking.ts';
export * from './operations.ts';
export * from './proclaim.ts';
