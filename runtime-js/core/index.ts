// Every module here is a leaf: it imports nothing outside this folder, so any other module may use
// it while being initialized.
export * from './arrays.ts';
export * from './bindings.ts';
export * from './characters.ts';
export * from './declarations.ts';
export * from './facts.ts';
export * from './hooks.ts';
export * from './lists.ts';
export * from './multiple-values.ts';
export * from './notation.ts';
export * from './numbers.ts';
export * from './strings.ts';
export * from './structures.ts';
export * from './symbols.ts';
export * from './table.ts';
export * from './template.ts';
export * from './values.ts';
