export * from './generation.ts';
export * from './properties.ts';
export * from './symbols.ts';
