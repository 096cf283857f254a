import type { Implication } from '../../backend/linker/catalog.ts';
import { symbolKey } from '../../backend/linker/summarize.ts';
import { returnedNames } from '../../ir/facts.ts';
import { findPrimitive, type PrimitiveInfo } from '../../ir/primitives.ts';
import { formatTo, keyword, Pathname } from '../../runtime-js/index.ts';
import { areaTables } from '../../runtime-js/tables.ts';
import { linkablePrimitives, whenDoing, whenMentioning, whenReaching } from './triggers.ts';

function ofReturnedNames(info: PrimitiveInfo): Implication {
  const names = returnedNames(info);
  const stray = names.find((name) => findPrimitive(name) === undefined);
  if (stray) throw new Error(`${info.name} is said to name ${stray.name}, which is no primitive.`);
  return { triggers: [whenMentioning([info.name])], symbols: names.map(symbolKey) };
}

/** A function that is called through its cell can be given any keyword that the program makes. */
function ofComputedKeywords({ symbol, signature }: PrimitiveInfo): Implication {
  const features = areaTables.flatMap((table) => table.features ?? []);
  const symbols = (signature.keys ?? [])
    .map((name) => symbolKey(keyword(name)))
    .filter((key) => features.some(({ whenMentions }) => whenMentions?.includes(key)));
  const isMentioned = { mentions: [symbolKey(symbol)], uses: [], reaches: [] };
  return {
    triggers: symbols.length > 0 ? [isMentioned, whenDoing('names keywords')] : [],
    symbols,
  };
}

export function implications(): Implication[] {
  const primitives = linkablePrimitives();
  // A control string that is made or read at run time may have `~:W`.
  const pretty = ['*print-pretty*'];
  return [
    ...primitives.map(ofReturnedNames),
    ...primitives.map(ofComputedKeywords),
    { triggers: [whenMentioning(['%control-fragment']), whenReaching(formatTo)], symbols: pretty },
    { triggers: [whenMentioning(['format']), whenDoing('reads text')], symbols: pretty },
    // These functions are large, so their names count only if there can be objects of the types.
    {
      triggers: [whenDoing('names types'), whenReaching(Pathname)],
      symbols: ['pathname', 'logical-pathname'],
    },
  ].filter(({ symbols }) => symbols.length > 0);
}
