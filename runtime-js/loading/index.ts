export * from './files.ts';
export * from './modules.ts';
export * from './positions.ts';
export * from './stamp.ts';
export * from './variables.ts';
