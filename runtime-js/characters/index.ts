export * from './characters.ts';
export * from './comparison.ts';
export * from './names.ts';
export * from './properties.ts';
