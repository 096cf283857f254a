export * from './components.ts';
export * from './designators.ts';
export * from './logical.ts';
export * from './merging.ts';
export * from './namestrings.ts';
export * from './native.ts';
export * from './pathname.ts';
export * from './wildcards.ts';
