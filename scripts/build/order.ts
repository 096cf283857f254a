import type { Declaration, Library } from '../../backend/linker/library.ts';

/** Functions are hoisted wherever they stand. With them apart, the variables merge when minified. */
export function withFunctionsFirst(
  declarations: readonly Declaration[],
  exports: Library['exports'],
): [Declaration[], Library['exports']] {
  const rank = (index: number): number =>
    /^(async )?function\b/.test(declarations[index].code) ? 0 : 1;
  const order = [...declarations.keys()].sort((one, other) => rank(one) - rank(other));
  const places = new Map(order.map((index, place) => [index, place]));
  const placeOf = (index: number): number => places.get(index) as number;
  return [
    order.map((index) => ({
      ...declarations[index],
      references: declarations[index].references.map(placeOf),
    })),
    Object.fromEntries(
      Object.entries(exports).map(([name, [index, local]]) => [name, [placeOf(index), local]]),
    ),
  ];
}
