export type { Chunk, ChunkRole, LoweredUnit } from './chunks.ts';
export { linkChunk, lowerForEvaluation, lowerUnit } from './lower-unit.ts';
