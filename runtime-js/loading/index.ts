export * from './positions.ts';
export * from './stamp.ts';
export * from './variables.ts';
