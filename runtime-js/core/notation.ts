import { arrayToList, list } from './lists.ts';
import { lispString } from './strings.ts';
import {
  cl,
  externalSymbol,
  extPackage,
  jsPackage,
  keyword,
  type LispSymbol,
  matchPackage,
  mopPackage,
  type Package,
  setterOf,
  symbolAsValue,
  sys,
} from './symbols.ts';
import type { Value } from './values.ts';

// Notation is how TypeScript source writes Lisp data. It does not depend on the readtable or the
// current package: a bare name is standard, `%name` is internal, `:name` is a keyword, and `ext:`,
// `mop:`, `js:` and `match:` are our packages. It also has integers, strings, dots, ' and #'.

const TOKEN = /[()']|#'|"[^"]*"|[^\s()']+/g;

const PREFIXES: Record<string, Package> = {
  ext: extPackage,
  mop: mopPackage,
  js: jsPackage,
  match: matchPackage,
};

/** The symbol for a name in notation. `(setf name)` gives the symbol that holds that function. */
export function symbolNamed(name: string): LispSymbol {
  if (name.startsWith('(setf ')) return setterOf(symbolNamed(name.slice(6, -1)));
  const colon = name.indexOf(':');
  const upper = name.slice(colon + 1).toUpperCase();
  if (colon === 0) return keyword(upper);
  if (colon > 0) return externalSymbol(PREFIXES[name.slice(0, colon)], upper);
  return name[0] === '%' ? sys(upper) : cl(upper);
}

export function tokenizeNotation(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function atomOfToken(token: string): Value {
  if (token[0] === '"') return lispString(token.slice(1, -1));
  return /^-?\d+$/.test(token) ? Number(token) : symbolAsValue(symbolNamed(token));
}

/** Parses one datum in notation. */
export function datum(text: string): Value {
  const tokens = tokenizeNotation(text).reverse();
  const parse = (): Value => {
    const token = tokens.pop() as string;
    if (token === "'") return list(cl('QUOTE'), parse());
    if (token === "#'") return list(cl('FUNCTION'), parse());
    if (token !== '(') return atomOfToken(token);
    const items: Value[] = [];
    let tail: Value = null;
    while (tokens.at(-1) !== ')') {
      if (tokens.at(-1) === '.') {
        tokens.pop();
        tail = parse();
      } else {
        items.push(parse());
      }
    }
    tokens.pop();
    return arrayToList(items, tail);
  };
  return parse();
}
