import { Cons, cl, LispSymbol, T, type Value } from '../../../runtime-js/core/index.ts';
import { syntaxError } from '../../syntax.ts';

const SIMPLE_TYPES: readonly Value[] = [cl('FIXNUM'), cl('FLOAT'), T, null];

/** The forms of an extended `loop`. Its keywords are recognized by name, in any package. */
export class Tokens {
  private readonly items: readonly Value[];
  private position = 0;

  constructor(items: readonly Value[]) {
    this.items = items;
  }

  get isDone(): boolean {
    return this.position >= this.items.length;
  }

  /** The name of the next token, if it is a symbol. */
  get word(): string | undefined {
    const item = this.items[this.position];
    return item instanceof LispSymbol ? item.name : undefined;
  }

  /** Consumes the next token if it is one of `words`. */
  accept<Word extends string>(...words: Word[]): Word | undefined {
    const found = words.find((word) => word === this.word);
    if (found !== undefined) this.position++;
    return found;
  }

  expect<Word extends string>(...words: Word[]): Word {
    return this.accept(...words) ?? this.unexpected(words.join(' or '));
  }

  form(): Value {
    return this.isDone ? this.unexpected('a form') : this.items[this.position++];
  }

  compoundForms(): Value[] {
    const forms: Value[] = [];
    while (this.items[this.position] instanceof Cons) forms.push(this.form());
    return forms.length > 0 ? forms : this.unexpected('a compound form');
  }

  /** NIL if no type is given. */
  optionalType(): Value {
    if (this.accept('OF-TYPE')) return this.form();
    const item = this.items[this.position];
    return SIMPLE_TYPES.includes(item) || item instanceof Cons ? this.form() : null;
  }

  unexpected(wanted: string): never {
    if (this.isDone) return syntaxError(`LOOP ends where ${wanted} was expected.`);
    return syntaxError(`LOOP found ~s where ${wanted} was expected.`, this.items[this.position]);
  }
}
