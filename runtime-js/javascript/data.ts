// Lisp data as the plain data of JSON, and back.

import { simpleError, typeError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import {
  Cons,
  cl,
  isKeyword,
  isString,
  isVector,
  type LispSymbol,
  lispString,
  type Optional,
  SingleFloat,
  Structure,
  type StructureSlot,
  symbolNamed,
  type Value,
} from '../core/index.ts';
import { HashTable, makeHashTable } from '../hash-tables/index.ts';
import { sequenceToArray } from '../sequences/index.ts';
import { structureSlotValue } from '../structures/index.ts';
import { inJs } from './boundary.ts';
import { isPlainObject } from './collections.ts';
import { fromJs, javascriptName, propertyKey, toJs, wrapJs } from './conversion.ts';
import { $jsFalse } from './foreign.ts';
import { LispObject } from './handles.ts';
import { shortestNumber } from './operators.ts';

function isPropertyList(items: Value): boolean {
  let rest = items;
  while (rest instanceof Cons && isKeyword(rest.car) && rest.cdr instanceof Cons)
    rest = rest.cdr.cdr;
  return rest === null;
}

/** A list of property lists, or of lists of strings, is not taken for one. */
function isAssociationList(items: Value[]): items is Cons[] {
  const isPair = (item: Value) =>
    item instanceof Cons && (isKeyword(item.car) || isString(item.car));
  const isOnlyPair = ({ car, cdr }: Cons, index: number) =>
    isKeyword(car) ? !isPropertyList(items[index]) : cdr !== null && !(cdr instanceof Cons);
  return items.every(isPair) && (items as Cons[]).some(isOnlyPair);
}

class DataWriter {
  /** The collections that are being copied. */
  private readonly open = new Set<Value>();
  private readonly nil: Value;

  constructor(nil: Value) {
    this.nil = nil;
  }

  write(value: Value): unknown {
    if (value === null) return this.nil === null ? null : this.write(this.nil);
    if (isKeyword(value)) return (value as LispSymbol).name.toLowerCase();
    if (value instanceof SingleFloat) return shortestNumber(value);
    if (this.open.has(value)) simpleError('Circular data cannot be made plain.');
    this.open.add(value);
    const data = this.writeCollection(value) ?? toJs(value);
    this.open.delete(value);
    if (data instanceof LispObject) simpleError('~s cannot be made plain data.', value);
    return data;
  }

  private writeCollection(value: Value): object | undefined {
    if (value instanceof Cons) return this.writeList(listToArray(value));
    if (value instanceof HashTable) return this.writeEntries([...value.entries()]);
    if (value instanceof Structure) {
      const { slots } = value.layout;
      return Object.fromEntries(
        slots.map((slot) => [javascriptName(slot.name), this.writeSlot(value, slot)]),
      );
    }
    if (!isVector(value) || isString(value)) return undefined;
    return sequenceToArray(value).map((item) => this.write(item));
  }

  private writeList(items: Value[]): object {
    const keys = items.filter((_, index) => index % 2 === 0);
    if (items.length % 2 === 0 && keys.every(isKeyword)) {
      return this.writeEntries(keys.map((key, index) => [key, items[2 * index + 1]]));
    }
    if (isAssociationList(items)) return this.writeEntries(items.map(({ car, cdr }) => [car, cdr]));
    return (items as Value[]).map((item) => this.write(item));
  }

  /** As for `getf` and `assoc`, the first entry for a key is the one that counts. */
  private writeEntries(entries: readonly (readonly Value[])[]): object {
    const properties = new Map<PropertyKey, unknown>();
    for (const [key, item] of entries) {
      const name = propertyKey(key);
      if (!properties.has(name)) properties.set(name, this.write(item));
    }
    return Object.fromEntries(properties);
  }

  /** A slot's type says what its NIL means. */
  private writeSlot(instance: Structure, slot: StructureSlot): unknown {
    const value = structureSlotValue(instance, slot);
    if (slot.type === cl('BOOLEAN')) return value !== null;
    const isList =
      slot.type === cl('LIST') || (slot.type instanceof Cons && isListOf(slot.type.car));
    return isList && value === null ? [] : this.write(value);
  }
}

function isListOf(head: Value): boolean {
  return head === symbolNamed('js:list-of');
}

export function plainData(value: Value, nil: Value = null): unknown {
  return new DataWriter(nil).write(value);
}

export function jsToData(value: Value, nil?: Value): Value {
  const data = plainData(value, nil);
  return data === false ? wrapJs(data) : fromJs(data);
}

export function jsToJson(value: Value, nil?: Value, indent: Value = null): Value {
  const data = plainData(value, nil);
  return lispString(inJs(() => JSON.stringify(data, null, toJs(indent) as number)) ?? 'null');
}

/** `constants` has what `false` and `null` become. */
export function readData(
  data: unknown,
  constants: [Optional, Optional] = [undefined, undefined],
): Value {
  const [whenFalse = $jsFalse.value as Value, whenNull = null] = constants;
  const read = (item: unknown): Value => {
    if (item === false) return whenFalse;
    if (item === null) return whenNull;
    if (Array.isArray(item)) return Array.from(item, read);
    if (!isPlainObject(item)) return fromJs(item);
    const table = makeHashTable(cl('EQUAL'));
    for (const [key, each] of Object.entries(item)) table.set(lispString(key), read(each));
    return table;
  };
  return read(data);
}

export function jsFromData(data: Value, whenFalse?: Value, whenNull?: Value): Value {
  return inJs(() => readData(toJs(data), [whenFalse, whenNull]));
}

export function jsFromJson(text: Value, whenFalse?: Value, whenNull?: Value): Value {
  if (!isString(text)) return typeError(text, 'string');
  return inJs(() => readData(JSON.parse(toJs(text) as string), [whenFalse, whenNull]));
}
