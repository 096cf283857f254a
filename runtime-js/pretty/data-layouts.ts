import { rowMajorAref } from '../arrays/index.ts';
import {
  type AnyArray,
  Cons,
  isArray,
  isString,
  type Structure,
  type Value,
} from '../core/index.ts';
import {
  hasElementSyntax,
  isPrintedAsBits,
  outputObject,
  printedDimensions,
  printedName,
} from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import { structureSlotValue } from '../structures/index.ts';
import { layoutOfList } from './code-layouts.ts';
import type { Layout } from './list-writer.ts';
import { breakBlock, logicalBlock } from './logical-block.ts';

function layOutSlice(
  array: AnyArray,
  target: LispStream,
  dimensions: number[],
  slice: number,
  prefix = '(',
): void {
  if (dimensions.length === 0) {
    outputObject(rowMajorAref(array, slice), target);
    return;
  }
  const [size, ...inner] = dimensions;
  logicalBlock(target, null, { prefix, suffix: ')' }, (cursor) => {
    for (let index = 0; index < size; index++) {
      if (index > 0) {
        cursor.stream.writeText(' ');
        breakBlock(cursor.stream, inner.length > 0 ? 'linear' : 'fill');
      }
      if (!cursor.admitsElement()) return;
      layOutSlice(array, cursor.stream, inner, slice * size + index);
    }
  });
}

function layOutArray(array: Value, stream: LispStream): void {
  const dimensions = printedDimensions(array as AnyArray);
  if (dimensions.length !== 1) stream.writeText(`#${dimensions.length}A`);
  layOutSlice(array as AnyArray, stream, dimensions, 0, dimensions.length === 1 ? '#(' : '(');
}

export function layOutStructure(structure: Structure, target: LispStream): void {
  logicalBlock(target, null, { prefix: '#S(', suffix: ')' }, (cursor) => {
    const { stream } = cursor;
    outputObject(structure.layout.name, stream);
    for (const slot of structure.layout.slots) {
      stream.writeText(' ');
      breakBlock(stream, 'linear');
      if (!cursor.admitsElement()) return;
      stream.writeText(`:${printedName(slot.name.name)} `);
      breakBlock(stream, 'miser');
      outputObject(structureSlotValue(structure, slot), stream);
    }
  });
}

/** What the standard pprint dispatch table has for the object. */
export function standardLayoutOf(object: Value): Layout | undefined {
  if (object instanceof Cons) return layoutOfList(object);
  const hasElements =
    isArray(object) && !isString(object) && !isPrintedAsBits(object) && hasElementSyntax(object);
  return hasElements ? layOutArray : undefined;
}
