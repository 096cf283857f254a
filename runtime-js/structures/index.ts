export * from './instances.ts';
export * from './layouts.ts';
export { brandName } from './names.ts';
