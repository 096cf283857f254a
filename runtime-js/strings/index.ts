export * from './access.ts';
export * from './comparison.ts';
export * from './construction.ts';
