import { isRuntimeName } from '../../ir/runtime-names.ts';
import { isReservedName } from '../output/identifiers.ts';

/** `*print-base*` gives `printBase`. The result starts with a lower-case letter. */
export function camelCase(lispName: string): string {
  const words = lispName.toLowerCase().match(/[a-z0-9]+/g) ?? ['value'];
  const joined = words.map((word, index) => (index === 0 ? word : capitalize(word))).join('');
  return /^\d/.test(joined) ? `n${joined}` : joined;
}

export function capitalize(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Hands out JavaScript names that hide nothing in the enclosing scope or the runtime. */
export class Names {
  private readonly outer: Names | undefined;
  private readonly taken = new Set<string>();
  private readonly nextSuffix = new Map<string, number>();

  constructor(outer?: Names) {
    this.outer = outer;
  }

  fresh(base: string): string {
    let suffix = this.nextSuffix.get(base) ?? 1;
    const candidate = () =>
      suffix === 1 ? base : `${base}${/\d$/.test(base) ? '_' : ''}${suffix}`;
    while (this.isTaken(candidate())) suffix++;
    const name = candidate();
    this.nextSuffix.set(base, suffix + 1);
    this.taken.add(name);
    return name;
  }

  private isTaken(name: string): boolean {
    return (
      this.taken.has(name) ||
      (this.outer?.isTaken(name) ?? (isReservedName(name) || isRuntimeName(name)))
    );
  }
}
