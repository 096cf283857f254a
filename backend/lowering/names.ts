import { isRuntimeName } from '../../ir/primitives.ts';

const RESERVED = new Set(
  `arguments async await break case catch class const constants continue debugger default delete do
  else enum eval export extends false finally for function globalThis if implements import in
  instanceof interface let new null package private process protected public require return runtime
  static super switch t this throw thrown true try typeof undefined var void while with yield`.split(
    /\s+/,
  ),
);

export function isReservedName(name: string): boolean {
  return RESERVED.has(name);
}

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
      (this.outer?.isTaken(name) ?? (RESERVED.has(name) || isRuntimeName(name)))
    );
  }
}
