import {
  Cons,
  clPackage,
  elementsOf,
  isProperList,
  LispSymbol,
  lisp,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';

/** Gives back the same list if no element changes, since source positions hang on its conses. */
function mapFrom(items: Value, start: number, change: (item: Value) => Value): Value {
  const elements = elementsOf(items);
  const changed = elements.map((item, index) => (index < start ? item : change(item)));
  return changed.every((item, index) => item === elements[index]) ? items : list(...changed);
}

/** `items` is a list whose body starts at `start`. */
function deferInBody(items: Value, start: number): Value {
  if (!isProperList(items)) return items;
  return mapFrom(items, Math.max(start, elementsOf(items).length - 1), deferTailRestarts);
}

/** Looks only through standard operators, which no lexical environment may redefine. */
function deferTailRestarts(form: Value): Value {
  if (!(form instanceof Cons && isProperList(form))) return form;
  const [operator, ...args] = elementsOf(form);
  if (!(operator instanceof LispSymbol) || operator.home !== clPackage) return form;
  switch (operator.name) {
    case 'INVOKE-RESTART':
      return args.length > 0
        ? lisp`(%defer-restart ${args[0]} (list ${splice(args.slice(1))}))`
        : form;
    case 'USE-VALUE':
    case 'STORE-VALUE':
      return args.length === 1 || args.length === 2
        ? lisp`(%defer-optional-restart '${operator} (list ${args[0]}) ${args[1] ?? null})`
        : form;
    case 'CONTINUE':
      return args.length > 1
        ? form
        : lisp`(%defer-optional-restart 'continue nil ${args[0] ?? null})`;
    case 'IF':
      return mapFrom(form, 2, deferTailRestarts);
    case 'PROGN':
    case 'LOCALLY':
      return deferInBody(form, 1);
    case 'LET':
    case 'LET*':
    case 'WHEN':
    case 'UNLESS':
      return deferInBody(form, 2);
    case 'COND':
      return mapFrom(form, 1, (clause) => deferInBody(clause, 1));
    case 'CASE':
    case 'ECASE':
    case 'TYPECASE':
    case 'ETYPECASE':
      return mapFrom(form, 2, (clause) => deferInBody(clause, 1));
    default:
      return form;
  }
}

/** Makes a lambda expression return an exit point where it would end by invoking a restart. */
export function deferInHandler(lambda: Value): Value {
  return deferInBody(lambda, 2);
}
