export * as runtime from '../../runtime-js/index.ts';
export * from './compiler.ts';
