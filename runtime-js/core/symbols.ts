import { hooks } from './hooks.ts';
import { BuiltIn, type LispFunction, type Value } from './values.ts';

/** What an empty function cell holds, so that a call through a symbol needs no test. */
export function emptyFunctionCell(this: LispSymbol, ...args: Value[]): Value {
  return (hooks.callUndefined as NonNullable<typeof hooks.callUndefined>)(this, args);
}

export class LispSymbol {
  declare readonly name: string;
  declare home: Package | null;
  /** The current dynamic value, or undefined when unbound. */
  declare value: Value | undefined;
  /** Call it as a method of the symbol: an empty cell reads `this`. */
  declare fn: LispFunction;
  declare plist: Value;
  /** What has been proclaimed about the variable of this name. */
  declare kind: 'special' | 'constant' | 'global' | undefined;
  /** The uninterned symbol whose function cell stands for `(setf name)`. */
  declare setter: LispSymbol | undefined;
  /** On such a symbol, the `name`. */
  declare getter: LispSymbol | undefined;

  constructor(name: string, home: Package | null = null) {
    this.name = name;
    this.home = home;
    this.value = undefined;
    this.fn = emptyFunctionCell;
    this.plist = null;
    this.kind = undefined;
    this.setter = undefined;
    this.getter = undefined;
  }
}

/** Its tables hold `NIL_SYMBOL` for NIL. */
export class Package extends BuiltIn {
  /** Null once deleted. */
  name: string | null;
  nicknames: string[];
  readonly internal = new Map<string, LispSymbol>();
  readonly external = new Map<string, LispSymbol>();
  readonly shadowing = new Set<LispSymbol>();
  readonly localNicknames = new Map<string, Package>();
  uses: Package[];
  isLocked = false;

  constructor(name: string, nicknames: string[] = [], uses: Package[] = []) {
    super();
    this.name = name;
    this.nicknames = nicknames;
    this.uses = uses;
  }

  get typeName(): string {
    return 'package';
  }

  override summary(): string {
    return this.name === null ? '(deleted)' : `"${this.name}"`;
  }
}

export const clPackage = new Package('COMMON-LISP', ['CL']);
export const keywordPackage = new Package('KEYWORD');
export const userPackage = new Package('COMMON-LISP-USER', ['CL-USER'], [clPackage]);
/** Holds what macros expand into. Nothing in it is public. */
export const systemPackage = new Package('CONSCRIBE.SYSTEM', [], [clPackage]);
export const extPackage = new Package('CONSCRIBE.EXT', [], [clPackage]);
export const mopPackage = new Package('CONSCRIBE.MOP', [], [clPackage]);
export const jsPackage = new Package('CONSCRIBE.JS');
export const matchPackage = new Package('CONSCRIBE.MATCH');

/** Built-in packages fill up as symbols are asked for, so a bundle names only those it uses. */
export function externalSymbol(home: Package, name: string): LispSymbol {
  let symbol = home.external.get(name);
  if (symbol === undefined) {
    symbol = new LispSymbol(name, home);
    home.external.set(name, symbol);
  }
  return symbol;
}

/** The standard symbol with this upper-case name. */
export function cl(name: string): LispSymbol {
  return externalSymbol(clPackage, name);
}

/** The internal symbol with this upper-case name, which starts with `%`. */
export function sys(name: string): LispSymbol {
  return externalSymbol(systemPackage, name);
}

export function ext(name: string): LispSymbol {
  return externalSymbol(extPackage, name);
}

export function keyword(name: string): LispSymbol {
  const symbol = externalSymbol(keywordPackage, name);
  return constant(symbol, symbol);
}

/** Defines a built-in special variable. Export the result, so that the linker can find it. */
export function variable(symbol: LispSymbol, value: Value | undefined): LispSymbol {
  symbol.kind = 'special';
  symbol.value = value;
  return symbol;
}

/** Defines a built-in constant. Export the result, so that the linker can find it. */
export function constant(symbol: LispSymbol, value: Value): LispSymbol {
  symbol.kind = 'constant';
  symbol.value = value;
  return symbol;
}

export const T = constant(cl('T'), cl('T'));

/** Holds the name, package and property list of NIL. It is never itself a Lisp value. */
export const NIL_SYMBOL = constant(cl('NIL'), null);

export const $package = variable(cl('*PACKAGE*'), userPackage);

export function isSymbol(value: unknown): value is LispSymbol | null {
  return value === null || value instanceof LispSymbol;
}

export function isKeyword(value: unknown): value is LispSymbol {
  return value instanceof LispSymbol && value.home === keywordPackage;
}

/** The Lisp value for a symbol record: the inverse of `symbol ?? NIL_SYMBOL`. */
export function symbolAsValue(symbol: LispSymbol): LispSymbol | null {
  return symbol === NIL_SYMBOL ? null : symbol;
}

export function toBoolean(test: boolean): Value {
  return test ? T : null;
}

/** The symbol whose function cell stands for `(setf name)`. */
export function setterOf(name: LispSymbol): LispSymbol {
  if (name.setter === undefined) {
    name.setter = new LispSymbol(`(SETF ${name.name})`);
    name.setter.getter = name;
  }
  return name.setter;
}
