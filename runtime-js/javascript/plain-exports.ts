// Exports that take and give plain data, steered by their declared types.

import { simpleError, typeError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  arrayToList,
  collectValues,
  keyword,
  type LispFunction,
  type LispSymbol,
  type Structure,
  type Value,
} from '../core/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import { stringText } from '../strings/index.ts';
import { structureSlotValue } from '../structures/index.ts';
import { inJs, inLisp } from './boundary.ts';
import { optionOf } from './calls.ts';
import { fromJs, steeredFromJs, toJs } from './conversion.ts';
import { plainData, readData } from './data.ts';
import type { Steering } from './foreign.ts';

/** How the values of a Lisp type look as plain data. */
export type Shape =
  | { readonly kind: 'any' | 'boolean' | 'keyword' }
  | { readonly kind: 'scalar'; readonly steering: Steering }
  | { readonly kind: 'list' | 'vector' | 'nullable'; readonly item: Shape }
  /** The index is into the signature's structures, and into their names and constructors. */
  | { readonly kind: 'structure'; readonly index: number };

export type PlainField = readonly [property: string, keyword: string, shape: Shape];

export interface PlainSignature {
  readonly parameters: readonly Shape[];
  readonly required: number;
  readonly rest?: Shape;
  readonly keys?: readonly PlainField[];
  /** One shape for each value. */
  readonly results: readonly Shape[];
  /** The slots of each, in order. */
  readonly structures: readonly (readonly PlainField[])[];
}

class PlainConverter {
  private readonly signature: PlainSignature;
  private readonly names: readonly LispSymbol[];
  private readonly constructors: readonly LispFunction[];

  constructor(signature: PlainSignature, structures: readonly Value[]) {
    this.signature = signature;
    this.names = structures.filter((_, index) => index % 2 === 0) as LispSymbol[];
    this.constructors = structures.filter((_, index) => index % 2 === 1) as LispFunction[];
  }

  /** Data that does not fit is left to the check of the declared type. */
  read(data: unknown, shape: Shape): Value {
    switch (shape.kind) {
      case 'any':
        return inJs(() => readData(data));
      case 'scalar':
        return steeredFromJs(data, shape.steering);
      case 'keyword':
        return typeof data === 'string' ? keyword(data.toUpperCase()) : fromJs(data);
      case 'nullable':
        return data === null || data === undefined ? null : this.read(data, shape.item);
      case 'list':
      case 'vector': {
        if (!Array.isArray(data)) return fromJs(data);
        const items = Array.from(data, (item) => this.read(item, shape.item));
        return shape.kind === 'list' ? arrayToList(items) : items;
      }
      case 'structure': {
        const name = this.names[shape.index];
        if (Object(data) !== data)
          simpleError('~s is no object to make a ~s of.', fromJs(data), name);
        const make = this.constructors[shape.index];
        return make(...this.readFields(data, this.signature.structures[shape.index]));
      }
      default:
        return fromJs(data);
    }
  }

  private readFields(object: unknown, fields: readonly PlainField[]): Value[] {
    return fields.flatMap(([property, name, shape]) => {
      const data = inJs(() => optionOf(Object(object), property));
      return data === undefined ? [] : [keyword(name), this.read(data, shape)];
    });
  }

  readArguments(given: unknown[]): Value[] {
    const { parameters, required, rest, keys } = this.signature;
    const args = parameters.map((shape, index) =>
      // To compiled code `undefined` means not supplied.
      index >= required && given[index] === undefined
        ? (undefined as never)
        : this.read(given[index], shape),
    );
    if (keys) return args.concat(this.readFields(given[parameters.length], keys));
    return rest
      ? args.concat(given.slice(parameters.length).map((each) => this.read(each, rest)))
      : args;
  }

  write(value: Value, shape: Shape): unknown {
    switch (shape.kind) {
      case 'scalar':
        return toJs(value);
      case 'boolean':
        return value !== null;
      case 'nullable':
        return value === null ? null : this.write(value, shape.item);
      case 'list':
        return listToArray(value).map((item) => this.write(item, shape.item));
      case 'vector':
        return sequenceToArray(value).map((item) => this.write(item, shape.item));
      case 'structure':
        return this.writeStructure(value, shape.index);
      default:
        return plainData(value);
    }
  }

  private writeStructure(value: Value, index: number): object {
    let layout = (value as Structure | null)?.layout ?? null;
    while (layout !== null && layout.name !== this.names[index]) layout = layout.parent;
    if (layout === null) return typeError(value, this.names[index]);
    const { slots } = layout;
    return Object.fromEntries(
      this.signature.structures[index].map(([property, , shape], at) => [
        property,
        this.write(structureSlotValue(value as Structure, slots[at]), shape),
      ]),
    );
  }

  writeResults(values: Value[]): unknown {
    const results = this.signature.results.map((shape, index) =>
      this.write(values[index] ?? null, shape),
    );
    return results.length > 1 ? results : results[0];
  }
}

/** `text` is the JSON of a `PlainSignature`. Each structure's name comes with its constructor. */
export function plainFunction(fn: Value, text: Value, ...structures: Value[]): Value {
  const converter = new PlainConverter(JSON.parse(stringText(text)), structures);
  const call = (given: unknown[]) =>
    collectValues((fn as LispFunction)(...converter.readArguments(given)));
  return fromJs((...given: unknown[]) => inLisp(() => converter.writeResults(call(given))));
}
