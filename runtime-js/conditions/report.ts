import {
  Cons,
  elementsOf,
  hooks,
  isKeyword,
  keyword,
  LispString,
  LispSymbol,
  type Optional,
  type Value,
} from '../core/index.ts';
import type { Condition } from './condition.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** A condition's report by way of the printer. */
    conditionText?(condition: Condition): string;
  }
}

/** Enough of an object to recognize it by, for bundles without the printer. */
export function sketchObject(object: Optional, isEscaped: boolean, depth = 0): string {
  if (object instanceof LispString) return isEscaped ? `"${object.text}"` : object.text;
  if (object instanceof LispSymbol) return (isKeyword(object) ? ':' : '') + object.name;
  if (!(object instanceof Cons)) {
    return object instanceof Object ? `#<${object.constructor.name}>` : `${object ?? 'NIL'}`;
  }
  const parts: string[] = [];
  let rest: Value = object;
  for (; rest instanceof Cons && parts.length + depth < 9; rest = rest.cdr) {
    parts.push(sketchObject(rest.car, isEscaped, depth + 3));
  }
  if (rest !== null)
    parts.push(rest instanceof Cons ? '...' : `. ${sketchObject(rest, isEscaped)}`);
  return `(${parts.join(' ')})`;
}

/** Fills in the directives that the runtime's own messages use. */
export function fillMessage(
  control: string,
  args: Value[],
  print: (object: Value, isEscaped: boolean) => string,
): string {
  let index = 0;
  return control.replace(/~([asd%~])/gi, (_, directive: string) => {
    if (directive === '%') return '\n';
    return directive === '~' ? '~' : print(args[index++] ?? null, /s/i.test(directive));
  });
}

/** A field of a condition that the runtime made, by its upper-case initarg name. */
export function conditionField({ fields }: Condition, name: string): Optional {
  const key = keyword(name);
  return fields.find((_, index) => index % 2 === 1 && fields[index - 1] === key) as Optional;
}

export function conditionText(condition: Condition): string {
  if (hooks.conditionText) return hooks.conditionText(condition);
  const control = conditionField(condition, 'FORMAT-CONTROL');
  const args = elementsOf(conditionField(condition, 'FORMAT-ARGUMENTS') ?? null);
  return control instanceof LispString
    ? fillMessage(control.text, args, sketchObject)
    : condition.type.name.name;
}
