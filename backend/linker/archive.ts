// The library and its catalog as one file, in which a small program's link parses only what it
// uses. A line of JSON is followed by records, each a line of JSON and then code.

import type { Catalog } from './catalog.ts';
import type { Declaration, Library } from './library.ts';
import type { LinkInputs } from './reachability.ts';

interface Header {
  readonly exports: Library['exports'];
  readonly catalog: Omit<Catalog, 'functions'>;
  /** The record of each standard function. Those of the declarations come first. */
  readonly functions: Record<string, number>;
  /** Where each record starts, and the last one ends. */
  readonly offsets: number[];
}

export function writeArchive(
  declarations: readonly Declaration[],
  exports: Library['exports'],
  { functions, ...catalog }: Catalog,
): string {
  const keys = [...functions.keys()];
  const records = [...declarations, ...keys.flatMap((key) => functions.get(key) ?? [])].map(
    ({ code, ...facts }) => `${JSON.stringify(facts)}\n${code}`,
  );
  const offsets = [0];
  for (const [index, record] of records.entries()) offsets.push(offsets[index] + record.length);
  const header: Header = {
    exports,
    catalog,
    functions: Object.fromEntries(keys.map((key, index) => [key, declarations.length + index])),
    offsets,
  };
  return `${JSON.stringify(header)}\n${records.join('')}`;
}

/** An archive is ASCII, so its offsets count bytes. */
export function readArchive(bytes: Buffer): LinkInputs {
  const body = bytes.subarray(bytes.indexOf('\n') + 1);
  const { exports, catalog, functions, offsets }: Header = JSON.parse(
    bytes.toString('latin1', 0, bytes.length - body.length),
  );
  const readRecord = <Entry>(index: number): Entry => {
    const text = body.toString('latin1', offsets[index], offsets[index + 1]);
    const lineEnd = text.indexOf('\n');
    return Object.assign(JSON.parse(text.slice(0, lineEnd)), { code: text.slice(lineEnd + 1) });
  };
  const declarations = new Map<number, Declaration>();
  const declaration = (index: number): Declaration => {
    if (!declarations.has(index)) declarations.set(index, readRecord(index));
    return declarations.get(index) as Declaration;
  };
  return {
    library: { exports, declaration },
    catalog: {
      ...catalog,
      functions: {
        keys: () => Object.keys(functions),
        get: (key) => (Object.hasOwn(functions, key) ? readRecord(functions[key]) : undefined),
      },
    },
  };
}
