export * from './failures.ts';
export * from './registry.ts';
