export * from './instances.ts';
export * from './layouts.ts';
