export * from './creation.ts';
export * from './hash-table.ts';
export * from './hashing.ts';
export * from './operations.ts';
