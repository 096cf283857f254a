export * from './block-stream.ts';
export { noteMacroBody } from './code-layouts.ts';
export * from './dispatch.ts';
export * from './logical-block.ts';
export * from './operators.ts';
