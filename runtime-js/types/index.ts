export * from './coerce.ts';
export * from './deftype.ts';
export * from './hooks.ts';
export * from './subtypep.ts';
export * from './type-of.ts';
export { typep, typeTest } from './typep.ts';
