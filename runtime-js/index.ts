// Everything that emitted code links against.

export * from './arrays/index.ts';
export * from './characters/index.ts';
export * from './clos/index.ts';
export * from './conditions/index.ts';
export * from './conses/index.ts';
export * from './control/index.ts';
export * from './core/index.ts';
export * from './environment/index.ts';
export * from './files/index.ts';
export * from './format/index.ts';
export * from './hash-tables/index.ts';
export * from './host/index.ts';
export * from './loading/index.ts';
export * from './macro-support/index.ts';
export * from './numbers/index.ts';
export * from './packages/index.ts';
export * from './pathnames/index.ts';
export * from './pretty/index.ts';
export * from './printer/index.ts';
export * from './reader/index.ts';
export * from './sequences/index.ts';
export * from './streams/index.ts';
export * from './strings/index.ts';
export * from './structures/index.ts';
export * from './symbols/index.ts';
export * from './types/index.ts';
