export * from './host.ts';
export * from './process.ts';
