import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clPackage, installStandardSymbols } from '../../../runtime-js/index.ts';
import type { Random } from '../random.ts';
import { oneOf, times } from './choices.ts';
import { symbolText } from './syntax.ts';

const JAVASCRIPT_WORDS =
  `arguments await async catch const constructor debugger default enum exports
  extends finally for globalThis hasOwnProperty implements in instanceof Infinity interface Math
  module name NaN new Object of private process __proto__ prototype static super switch Symbol then
  this toJSON toString true try typeof undefined valueOf var void while with yield $ _ 0 1st λ é 𠮷
  a*/b </script> caller call bind`.split(/\s+/);

const VARIATIONS: readonly ((name: string) => string)[] = [
  ...['_', '.', '$', ' ', '', '--'].map((mark) => (name: string) => name.replace('-', mark)),
  ...['1', '2', '$1', '_1', '-2', '?', '!', '-P', '*', '$', '_', '-ENTRY'].map(
    (ending) => (name: string) => name + ending,
  ),
  ...['%', '$', '_', 'SET-', 'SETF-'].map((start) => (name: string) => start + name),
  (name) => name.toLowerCase(),
  (name) => name.toLowerCase().replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
  (name) => `*${name}*`,
];

/** The names that a compiler's own library uses, which a program's must not collide with. */
export interface Vocabulary {
  readonly properties: readonly string[];
  readonly declarations: readonly string[];
}

export function vocabularyOf(compiler: string): Vocabulary {
  const library = readFileSync(join(compiler, 'dist/library.txt'), 'utf8');
  const matches = (pattern: RegExp) => [...library.matchAll(pattern)].map(([, name]) => name);
  return {
    // With repeats, so that the properties that are read most are tried most.
    properties: matches(/\w\??\.([a-z]\w+)\b(?!\()/g),
    declarations: matches(/\b(?:function|class|var|const) (\w+)/g),
  };
}

installStandardSymbols();

function isStandard(name: string): boolean {
  return clPackage.external.has(name) || name === 'NIL';
}

/** Gives a program's definitions their names. */
export class Names {
  private readonly used: string[];

  constructor(
    private readonly random: Random,
    private readonly vocabulary: Vocabulary,
    private readonly oddPercent: number,
    reserved: readonly string[],
  ) {
    this.used = [...reserved];
  }

  /** A symbol that nothing else in the program is named by. */
  fresh(hint: string): string {
    return symbolText(this.unusedName(hint, this.vocabulary.declarations, this.used));
  }

  /** Symbols' names that differ from each other, if only just. */
  slotNames(count: number, taken: readonly string[] = []): string[] {
    const used = [...taken];
    return times(count, () => this.unusedName('a-slot', this.vocabulary.properties, used));
  }

  private unusedName(hint: string, words: readonly string[], used: string[]): string {
    for (;;) {
      const name = this.random.chance(this.oddPercent)
        ? this.oddName(words, used)
        : hint.toUpperCase().replace(/\*?$/, (star) => `-${used.length}${star}`);
      if (!used.includes(name) && !isStandard(name) && !/^[A-Z]$/.test(name)) {
        used.push(name);
        return name;
      }
    }
  }

  private oddName(words: readonly string[], used: readonly string[]): string {
    const { random } = this;
    const spelled = (word: string) =>
      random.chance(20) ? word : word.replace(/(?<=[a-z])[A-Z]/g, '-$&').toUpperCase();
    return oneOf(random, [
      () => spelled(random.pick(JAVASCRIPT_WORDS)),
      () => spelled(random.pick(words)),
      () => spelled(random.pick(words)),
      () => random.pick(VARIATIONS)(random.pick(used.slice(-4)) ?? 'A-B'),
    ]);
  }
}
