import type { LispFunction, LispSymbol, Optional } from '../core/index.ts';
import { selectMethod } from './dispatch.ts';
import type { Shape } from './instances.ts';
import type { GenericFunction } from './metaobjects.ts';
import { untilNextChange } from './predictions.ts';

/**
 * The first few shapes that a file has called a generic function on, each with its effective
 * method. The caller has a call for each, so the engine sees one callee there and can inline it.
 */
export class CallCache {
  shapeA: Shape | null = null;
  methodA: LispFunction | null = null;
  shapeB: Shape | null = null;
  methodB: LispFunction | null = null;
  shapeC: Shape | null = null;
  methodC: LispFunction | null = null;
  shapeD: Shape | null = null;
  methodD: LispFunction | null = null;
}

function remember(cache: CallCache, shape: Shape, method: LispFunction): void {
  if (cache.shapeA === null) untilNextChange(() => Object.assign(cache, new CallCache()));
  if (cache.shapeA === null) Object.assign(cache, { shapeA: shape, methodA: method });
  else if (cache.shapeB === null) Object.assign(cache, { shapeB: shape, methodB: method });
  else if (cache.shapeC === null) Object.assign(cache, { shapeC: shape, methodC: method });
  else Object.assign(cache, { shapeD: shape, methodD: method });
}

/** The function to call when the cache has none. It need not be generic. */
export function selectAndCache(
  cache: CallCache,
  cell: LispSymbol,
  shape: Shape | undefined,
  first: Optional,
  second?: Optional,
): LispFunction {
  const entry = shape && (cell.fn as GenericFunction).dispatchTable?.[shape.id];
  if (typeof entry !== 'function') return selectMethod(cell, first, second);
  if (cache.shapeD === null) remember(cache, shape as Shape, entry);
  return entry;
}
