import { arrayToList, list } from './lists.ts';
import { atomOfToken, tokenizeNotation } from './notation.ts';
import { cl } from './symbols.ts';
import type { Value } from './values.ts';

class Splice {
  readonly items: readonly Value[];

  constructor(items: readonly Value[]) {
    this.items = items;
  }
}

/** Marks items to be spliced into the enclosing list of a `lisp` template, like `,@`. */
export function splice(items: readonly Value[]): object {
  return new Splice(items);
}

type Builder = (holes: Value[]) => Value;

const HOLE = '\0';
const builders = new WeakMap<TemplateStringsArray, Builder>();

/** Quasiquotation over notation: lisp`(if ${test} (progn ${splice(body)}) nil)`. */
export function lisp(parts: TemplateStringsArray, ...holes: Value[]): Value {
  let builder = builders.get(parts);
  if (builder === undefined) {
    builder = compileTemplate(tokenizeNotation(parts.join(` ${HOLE} `)).reverse());
    builders.set(parts, builder);
  }
  return builder(holes);
}

function compileTemplate(tokens: string[]): Builder {
  let holeCount = 0;

  function parse(): Builder {
    const token = tokens.pop();
    if (token === undefined) throw new SyntaxError('A lisp template has an unclosed list');
    if (token === '(') return parseList();
    if (token === HOLE) {
      const index = holeCount++;
      return (holes) => holes[index];
    }
    if (token === "'" || token === "#'") {
      const operator = cl(token === "'" ? 'QUOTE' : 'FUNCTION');
      const operand = parse();
      return (holes) => list(operator, operand(holes));
    }
    const atom = atomOfToken(token);
    return () => atom;
  }

  function parseList(): Builder {
    const elements: Builder[] = [];
    let tail: Builder = () => null;
    while (tokens.at(-1) !== ')') {
      if (tokens.at(-1) === '.') {
        tokens.pop();
        tail = parse();
      } else {
        elements.push(parse());
      }
    }
    tokens.pop();
    return (holes) => {
      let result = tail(holes);
      for (let index = elements.length - 1; index >= 0; index--) {
        const item = elements[index](holes);
        result = arrayToList(item instanceof Splice ? item.items : [item], result);
      }
      return result;
    };
  }

  const builder = parse();
  if (tokens.length > 0) throw new SyntaxError('A lisp template has text after its form');
  return builder;
}
