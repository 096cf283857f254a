// TypeScript's names for what crosses the boundary.

import type { FunctionInterface, TypedParameter } from '../ir/javascript.ts';
import {
  ALL_KINDS,
  type ArrayShape,
  FLOAT_KINDS,
  Kind,
  REAL_KINDS,
  type Type,
} from '../ir/types/lattice.ts';
import { isStringKind, isTypedKind, type Steering, TYPED_ARRAYS } from '../runtime-js/index.ts';
import { isIdentifierName, isReservedName, nameText } from './output/identifiers.ts';

function handle(name: string): string {
  return `LispObject<${JSON.stringify(name)}>`;
}

function arrayTypes({ element, dimensions, isSimple }: Partial<ArrayShape> = {}): string[] {
  const isVector = dimensions?.length === 1;
  if (element === undefined) return ['unknown'];
  if (element === 'string' || isStringKind(element))
    return isVector ? ['string'] : ['string', handle('array')];
  if (!isTypedKind(element)) return [handle('array')];
  const typed = TYPED_ARRAYS[element].name;
  return isVector && isSimple ? [typed] : [typed, handle('array')];
}

export function typeText(type: Type, steering?: Steering): string {
  const { kinds, low, high, array, structure } = type;
  if (steering === 'vector') return `readonly unknown[] | ${handle('array')}`;
  if (kinds & Kind.OTHER || (kinds & ALL_KINDS) === ALL_KINDS) return 'unknown';
  const isSafe = low >= Number.MIN_SAFE_INTEGER && high <= Number.MAX_SAFE_INTEGER;
  const isBoolean = kinds === (Kind.NULL | Kind.TRUE);
  const members = [
    steering === 'list' && 'readonly unknown[]',
    kinds & (Kind.INTEGER | Kind.RATIO | FLOAT_KINDS) && 'number',
    kinds & Kind.INTEGER && !isSafe && 'bigint',
    // Generic arithmetic could give a complex number, but JavaScript has none to give it.
    kinds & Kind.COMPLEX && !(kinds & REAL_KINDS) && handle('complex'),
    kinds & Kind.CHARACTER && 'string',
    ...(kinds & Kind.ARRAY ? arrayTypes(array) : []),
    kinds & Kind.FUNCTION && '((...args: any[]) => unknown)',
    kinds & Kind.CONS && handle('cons'),
    kinds & Kind.OTHER_SYMBOL && handle('symbol'),
    kinds & Kind.STRUCTURE &&
      (structure ? handle(structure.name.name.toLowerCase()) : 'LispObject'),
    kinds & Kind.TRUE && (isBoolean ? 'boolean' : 'true'),
    kinds & Kind.NULL && !isBoolean && 'null',
  ].filter(Boolean);
  if (members.includes('unknown')) return 'unknown';
  return [...new Set(members)].join(' | ') || 'never';
}

/** Distinct identifiers, which leave `options` and `rest` free. */
export function parameterNames(wanted: readonly string[]): string[] {
  const taken = new Set(['options', 'rest', 'this']);
  return wanted.map((name, index) => {
    const isUsable = isIdentifierName(name) && !isReservedName(name) && !taken.has(name);
    let shown = isUsable ? name : `_${index}`;
    while (taken.has(shown)) shown += '_';
    taken.add(shown);
    return shown;
  });
}

export function parametersText({ signature, parameters }: FunctionInterface): string {
  const { parameters: steerings, required, rest, keys } = signature;
  const names = parameterNames(parameters.map(({ name }) => name));
  const positional = ({ type }: TypedParameter, index: number): string =>
    `${names[index]}${index < required ? '' : '?'}: ${typeText(type, steerings[index])}`;
  const options = keys?.map(
    ([name, , steering], index) =>
      `${nameText(name)}?: ${typeText(parameters[steerings.length + index].type, steering)}`,
  );
  return [
    ...parameters.slice(0, steerings.length).map(positional),
    ...(options ? [`options?: { ${options.join('; ')} }`] : []),
    ...(rest ? ['...rest: unknown[]'] : []),
  ].join(', ');
}
