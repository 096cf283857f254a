export * from './access.ts';
export * from './bit-operations.ts';
export * from './creation.ts';
export * from './fill-pointers.ts';
export * from './properties.ts';
export * from './storage.ts';
export * from './upgrading.ts';
