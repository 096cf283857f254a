export type Tools = typeof import('../layers/tools.ts');
export type ImageMaker = (require: NodeJS.Require) => Tools;
