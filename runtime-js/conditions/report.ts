import {
  BuiltIn,
  Cons,
  elementsOf,
  hooks,
  isFloat,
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
    /** A condition's report by way of the printer, unless reports keep failing. */
    conditionText?(condition: Condition): string | undefined;
  }
}

function sketchBuiltIn(object: BuiltIn & { namestring?: string }, isEscaped: boolean): string {
  const { namestring, typeName } = object;
  if (namestring !== undefined) return isEscaped ? `#P"${namestring}"` : namestring;
  return `#<${[typeName.toUpperCase(), object.summary?.() ?? []].flat().join(' ')}>`;
}

/** Enough of an object to recognize it by, for bundles without the printer. */
export function sketchObject(object: Optional, isEscaped: boolean, depth = 0): string {
  if (object instanceof LispString) return isEscaped ? `"${object.text}"` : object.text;
  if (object instanceof LispSymbol) return (isKeyword(object) ? ':' : '') + object.name;
  if (object instanceof BuiltIn) return sketchBuiltIn(object, isEscaped);
  if (!(object instanceof Cons)) {
    if (isFloat(object)) return `${object.value}`;
    return object instanceof Object ? '#<object>' : `${object ?? 'NIL'}`;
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

/** The directives that need no `format`. The runtime's own messages keep to them. */
export const MESSAGE_DIRECTIVE = /~([asd%~])/gi;

export function sketchMessage(control: string, args: Value[]): string {
  let index = 0;
  return control.replace(MESSAGE_DIRECTIVE, (_, directive: string) => {
    if (directive === '%') return '\n';
    return directive === '~' ? '~' : sketchObject(args[index++], /s/i.test(directive));
  });
}

/** A field of a condition that the runtime made, by its upper-case initarg name. */
export function conditionField({ fields }: Condition, name: string): Optional {
  const key = keyword(name);
  return fields.find((_, index) => index % 2 === 1 && fields[index - 1] === key) as Optional;
}

export function conditionText(condition: Condition): string {
  const report = hooks.conditionText?.(condition);
  if (report !== undefined) return report;
  const control = conditionField(condition, 'FORMAT-CONTROL');
  const args = elementsOf(conditionField(condition, 'FORMAT-ARGUMENTS') ?? null);
  return control instanceof LispString
    ? sketchMessage(control.text, args)
    : condition.type.name.name;
}
