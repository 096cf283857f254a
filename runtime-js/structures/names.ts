import type { LispSymbol } from '../core/index.ts';

/** Properties by which the runtime or JavaScript itself recognizes other kinds of object. */
const RESERVED_FIELD =
  /^(c[ad]r|layout|length|value|code|fn|shape|classShape|typeName|then|toJSON|\d.*|)$/;

/** A camel-case property name for a slot, unlike any of those already `taken`. */
export function fieldName(slotName: string, taken: readonly string[]): string {
  let field = slotName
    .toLowerCase()
    .replace(/^[^a-z]+/, '')
    .replace(/[^a-z\d]+(.?)/g, (_, initial: string) => initial.toUpperCase());
  while (RESERVED_FIELD.test(field) || field in {} || taken.includes(field)) field += '_';
  return field;
}

function asIdentifier(text: string): string {
  return text.replace(/./gs, (unit) => {
    if (unit === '-') return '_';
    return /[A-Z\d]/.test(unit) ? unit.toLowerCase() : `X${unit.charCodeAt(0).toString(16)}X`;
  });
}

/** The property that marks instances of a type. No field has a `$`, so none can be taken for it. */
export function brandName(typeName: LispSymbol): string {
  const home = typeName.home?.name ?? '#';
  const qualifier = home === 'COMMON-LISP-USER' ? '' : `$${asIdentifier(home)}`;
  return `is$${asIdentifier(typeName.name)}${qualifier}`;
}
