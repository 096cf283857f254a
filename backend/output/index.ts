export * from './mapped-code.ts';
export * from './print.ts';
