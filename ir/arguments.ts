import { keyword, type LispSymbol, type Optional } from '../runtime-js/core/index.ts';
import { constant, operation, withTemporaries } from './build.ts';
import { isQuiet } from './effects.ts';
import type { Lambda, Node } from './nodes.ts';

export interface ParameterShape {
  readonly required: number;
  readonly optional: number;
  readonly hasRest: boolean;
  readonly keys: readonly (LispSymbol | null)[] | undefined;
  readonly allowsOtherKeys: boolean;
}

export function shapeOf(lambda: Lambda): ParameterShape {
  return {
    required: lambda.required.length,
    optional: lambda.optional.length,
    hasRest: lambda.rest !== undefined,
    keys: lambda.keys?.map((key) => key.keyword),
    allowsOtherKeys: lambda.allowsOtherKeys,
  };
}

/**
 * For code that checks some of a call's arguments before it has evaluated the rest. If a later one
 * could leave or have an effect, they are all evaluated first.
 */
export function afterArguments(args: Node[], use: (args: Node[]) => Node): Node {
  if (args.slice(1).every(isQuiet)) return use(args);
  return withTemporaries(args, (...readers) => use(readers.map((read) => read())));
}

/** For each key, the index of its value among the arguments or -1; undefined if not decidable. */
function locateKeywords(shape: ParameterShape, args: readonly Node[], start: number) {
  const keys = shape.keys ?? [];
  const positions = keys.map(() => -1);
  if (shape.keys === undefined || args.length <= start) return positions;
  if ((args.length - start) % 2 !== 0) return undefined;
  for (let index = args.length - 2; index >= start; index -= 2) {
    const arg = args[index];
    if (arg.kind !== 'constant' || arg.value === keyword('ALLOW-OTHER-KEYS')) return undefined;
    const position = (keys as readonly Optional[]).indexOf(arg.value);
    if (position >= 0) positions[position] = index + 1;
    else if (!shape.allowsOtherKeys) return undefined;
  }
  return positions;
}

/**
 * Resolves a call's arguments at compile time, and gives `call` one node for each parameter: the
 * required, the optional, the rest list, then the keys. Undefined if it must be left to run time.
 */
export function matchArguments(
  shape: ParameterShape,
  args: readonly Node[],
  call: (matched: Node[]) => Node,
): Node | undefined {
  const positional = shape.required + shape.optional;
  const takesMore = shape.hasRest || shape.keys !== undefined;
  if (args.length < shape.required || (args.length > positional && !takesMore)) return undefined;
  const keyPositions = locateKeywords(shape, args, positional);
  if (keyPositions === undefined) return undefined;

  const arrange = (arg: (index: number) => Node): Node => {
    const supplied = (index: number) =>
      index >= 0 && index < args.length ? arg(index) : constant(undefined);
    const matched = Array.from({ length: positional }, (_, index) => supplied(index));
    if (shape.hasRest) {
      const rest = args.slice(positional).map((_, index) => arg(positional + index));
      matched.push(rest.length === 0 ? constant(null) : operation('list', rest));
    }
    return call([...matched, ...keyPositions.map(supplied)]);
  };

  if (shape.keys === undefined || keepsOrder(shape, args, keyPositions)) {
    return arrange((index) => args[index]);
  }
  return withTemporaries(args, (...readers) => arrange((index) => readers[index]()));
}

/** Whether passing the keys by position evaluates each argument once, in the order written. */
function keepsOrder(shape: ParameterShape, args: readonly Node[], keyPositions: number[]): boolean {
  const start = shape.required + shape.optional;
  if (shape.hasRest) return args.length <= start;
  const isComputed = (index: number) => index >= start && args[index].kind !== 'constant';
  const written = args.map((_, index) => index).filter(isComputed);
  const passed = keyPositions.filter(isComputed);
  return written.length === passed.length && written.every((index, at) => index === passed[at]);
}
