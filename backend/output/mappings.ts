// Mappings outnumber everything else in compiled code, so they are kept and moved as text.

import type { Locator, Mapping } from '../../runtime-js/loading/positions.ts';

export type { Mapping };

/** The mappings of some whole lines, in order. */
export interface MappingBlock {
  /** What to add to each generated line. */
  readonly firstLine: number;
  /** The fields of each mapping, between commas. Its source and name are indices of `strings`. */
  readonly fields: string;
  readonly strings: readonly string[];
}

const FIELD_COUNT = 6;

/** Numbers strings in the order in which they first come. */
export class StringTable {
  readonly strings: string[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(text: string): number {
    const known = this.indices.get(text);
    if (known !== undefined) return known;
    this.indices.set(text, this.strings.length);
    return this.strings.push(text) - 1;
  }
}

/** Takes mappings in order. */
export class MappingPacker {
  private readonly fields: number[] = [];
  private readonly table = new StringTable();

  add(...[line, column, source, sourceLine, sourceColumn, name]: Mapping): void {
    const nameIndex = name === undefined ? -1 : this.table.indexOf(name);
    this.fields.push(line, column, this.table.indexOf(source), sourceLine, sourceColumn, nameIndex);
  }

  finish(): MappingBlock[] {
    if (this.fields.length === 0) return [];
    const fields = JSON.stringify(this.fields).slice(1, -1);
    return [{ firstLine: 0, fields, strings: this.table.strings }];
  }
}

export function forEachMapping(
  blocks: readonly MappingBlock[],
  visit: (...mapping: Mapping) => void,
): void {
  for (const { firstLine, fields, strings } of blocks) {
    const all: number[] = JSON.parse(`[${fields}]`);
    for (let at = 0; at < all.length; at += FIELD_COUNT) {
      const name = all[at + 5] < 0 ? undefined : strings[all[at + 5]];
      visit(all[at] + firstLine, all[at + 1], strings[all[at + 2]], all[at + 3], all[at + 4], name);
    }
  }
}

function unpackMappings(blocks: readonly MappingBlock[]): Mapping[] {
  const mappings: Mapping[] = [];
  forEachMapping(blocks, (...mapping) => mappings.push(mapping));
  return mappings;
}

export function firstSourceLine([block]: readonly MappingBlock[]): number | undefined {
  return block && Number(block.fields.split(',', 4)[3]);
}

/** `linesBefore` is how many lines precede the mapped code; `new Function` adds two. */
export function locatorOf(
  blocks: readonly MappingBlock[],
  linesBefore: number,
): Locator | undefined {
  if (blocks.length === 0) return undefined;
  const unpacked: Mapping[][] = [];
  return (scriptLine, column) => {
    const line = scriptLine - linesBefore;
    const index = blocks.findLastIndex(({ firstLine }) => firstLine <= line);
    if (index < 0) return undefined;
    unpacked[index] ??= unpackMappings([blocks[index]]);
    return unpacked[index].findLast((mapping) => mapping[0] === line && mapping[1] <= column);
  };
}
