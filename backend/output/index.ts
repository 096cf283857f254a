export * from './mapped-code.ts';
export * from './mappings.ts';
export * from './print.ts';
