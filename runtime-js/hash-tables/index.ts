export * from './creation.ts';
export * from './hash-table.ts';
export * from './hashing.ts';
export * from './operations.ts';
export * from './weak-pointers.ts';
export * from './weak-table.ts';
