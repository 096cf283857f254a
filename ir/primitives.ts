import {
  EFFECTS,
  type Effects,
  type Fact,
  type Implementation,
  type LispSymbol,
  type Primitive,
  type ReturnConvention,
  symbolNamed,
} from '../runtime-js/index.ts';
import { areaTables } from '../runtime-js/tables.ts';
import { internalPrimitives } from './internal-primitives.ts';
import type { PrimitiveName } from './primitive-names.ts';
import type { RuntimeName } from './runtime-names.ts';
import { runtimeNameOf } from './runtime-names.ts';

/** Types are in notation. */
export interface Signature {
  readonly required: number;
  readonly optional: number;
  readonly rest: boolean;
  /** Upper-case names, if there is a `&key`. */
  readonly keys: readonly string[] | undefined;
  readonly returns: ReturnConvention;
  /** Of the required and optional parameters, then of `&rest`. */
  readonly parameterTypes: readonly string[];
  readonly resultType: string;
}

export class PrimitiveInfo {
  readonly name: PrimitiveName;
  readonly symbol: LispSymbol;
  readonly implementation: Implementation;
  readonly facts: readonly Fact[];
  readonly effects: Effects | undefined;
  private readonly signatureText: string;
  private parsedSignature: Signature | undefined;

  constructor([name, implementation, signature, ...facts]: Primitive) {
    this.name = name as PrimitiveName;
    this.symbol = symbolNamed(name);
    this.implementation = implementation;
    this.signatureText = signature;
    this.facts = facts;
    this.effects = EFFECTS.find((effects) => facts.includes(effects));
  }

  /** A standard generic function, whose implementation makes the function object. */
  get isGeneric(): boolean {
    return this.signatureText === 'generic';
  }

  /** Undefined for a function that belongs to the compiler. */
  get runtimeName(): RuntimeName | undefined {
    return runtimeNameOf(this.implementation);
  }

  get signature(): Signature {
    this.parsedSignature ??= parseSignature(this.isGeneric ? '(&rest t) -> *' : this.signatureText);
    return this.parsedSignature;
  }
}

/** The top-level items of a parenthesized list in notation. */
export function splitNotation(text: string): string[] {
  const items: string[] = [];
  let depth = 0;
  let start = 1;
  for (let index = 1; index < text.length; index++) {
    const letter = text[index];
    if (letter === '(') depth++;
    else if (letter === ')' && depth > 0) depth--;
    else if (depth === 0 && (letter === ' ' || letter === ')')) {
      if (index > start) items.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return items;
}

function parseSignature(text: string): Signature {
  const [parameters, resultType] = text.split(' -> ');
  const sections = new Map<string, string[]>();
  const required: string[] = [];
  let section = required;
  for (const item of splitNotation(parameters)) {
    if (item.startsWith('&')) {
      section = [];
      sections.set(item, section);
    } else {
      section.push(item);
    }
  }
  const optional = sections.get('&optional') ?? [];
  const setsValues = resultType === '*' || resultType.startsWith('(values');
  const single = resultType === 'boolean' ? 'boolean' : 'value';
  return {
    required: required.length,
    optional: optional.length,
    rest: sections.has('&rest'),
    keys: sections.get('&key')?.map((key) => key.toUpperCase()),
    returns: setsValues ? 'values' : single,
    parameterTypes: [...required, ...optional, ...(sections.get('&rest') ?? [])],
    resultType,
  };
}

let table: Map<LispSymbol, PrimitiveInfo> | undefined;

function primitiveTable(): Map<LispSymbol, PrimitiveInfo> {
  if (table === undefined) {
    table = new Map();
    for (const area of areaTables) addPrimitives(area.primitives);
    addPrimitives(internalPrimitives());
  }
  return table;
}

export function addPrimitives(entries: readonly Primitive[]): void {
  for (const entry of entries) {
    const info = new PrimitiveInfo(entry);
    primitiveTable().set(info.symbol, info);
  }
}

export function findPrimitive(cell: LispSymbol): PrimitiveInfo | undefined {
  return primitiveTable().get(cell);
}

export function allPrimitives(): Iterable<PrimitiveInfo> {
  return primitiveTable().values();
}

export function primitiveNamed(name: PrimitiveName): PrimitiveInfo {
  const info = findPrimitive(symbolNamed(name));
  if (info === undefined) throw new Error(`There is no primitive named ${name}`);
  return info;
}
