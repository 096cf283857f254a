import { copyLambda } from '../copy.ts';
import { LocalFunction, parametersOf } from '../nodes.ts';
import { sizeOf } from '../traverse.ts';
import { DOUBLE_KINDS, isOnly, Kind, SINGLE_KINDS, type Type } from '../types/lattice.ts';

const MOST_VERSIONS = 6;
const LARGEST_COPIED = 1500;

/** For each parameter, the way of holding it that a version relies on, or the empty string. */
type Traits = readonly string[];

interface Version {
  readonly original: LocalFunction;
  readonly traits: Traits;
}

/** The engine's own type feedback deals well with everything but boxes and array kinds. */
function traitOf(type: Type): string {
  if (isOnly(type, DOUBLE_KINDS)) return 'double';
  if (isOnly(type, SINGLE_KINDS)) return 'single';
  const shape = isOnly(type, Kind.ARRAY) && type.array?.isSimple ? type.array : undefined;
  const isSpecialized =
    shape?.dimensions && !['t', 'string', 'character', undefined].includes(shape.element);
  return isSpecialized ? `${shape.element}-array${shape.dimensions?.length}` : '';
}

/** Copies top-level functions for the kinds of float and array that their callers pass. */
export class Versions {
  private readonly described = new Map<LocalFunction, Version>();
  private readonly copies = new Map<LocalFunction, Map<string, LocalFunction>>();

  /** A call only ever moves to a more general version, so that inference ends. */
  choose(current: LocalFunction, types: readonly Type[], isFirstVisit: boolean): LocalFunction {
    const known = this.described.get(current);
    const original = known?.original ?? current;
    if (known === undefined && !isFirstVisit) return current;
    const parameters = parametersOf(original.lambda);
    const traits = types.map((type, index) => {
      const trait = traitOf(type);
      const isKept = isFirstVisit || known?.traits[index] === trait;
      return isKept && trait !== traitOf(parameters[index].declared) ? trait : '';
    });
    return traits.some(Boolean) ? this.copyFor(original, traits) : original;
  }

  private copyFor(original: LocalFunction, traits: Traits): LocalFunction {
    const copies = this.copies.get(original) ?? new Map<string, LocalFunction>();
    this.copies.set(original, copies);
    const found = copies.get(traits.join());
    if (found !== undefined) return found;
    if (copies.size >= MOST_VERSIONS || sizeOf(original.lambda.body) > LARGEST_COPIED)
      return original;
    const copy = new LocalFunction(`${original.name}-ON-${traits.find(Boolean)}`);
    copy.lambda = copyLambda(original.lambda);
    copies.set(traits.join(), copy);
    this.described.set(copy, { original, traits });
    return copy;
  }
}
