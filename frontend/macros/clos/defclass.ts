import {
  arrayToList,
  Cons,
  elementsOf,
  isKeyword,
  isString,
  isSymbol,
  keyword,
  LispSymbol,
  lisp,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { declaredClassNames, initargValue, LispClass } from '../../../runtime-js/index.ts';
import { constantValue, properElements, syntaxError } from '../../syntax.ts';
import { expectGeneric } from './calls.ts';
import { expectClass } from './predictions.ts';

function checkDistinct(names: Value[], control: string): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) syntaxError(control, repeated);
}

function pairsOf(items: Value[], whole: Value): [Value, Value][] {
  if (items.length % 2 !== 0) syntaxError('~s has an odd number of keys and values.', whole);
  return items.flatMap((key, index): [Value, Value][] =>
    index % 2 === 0 ? [[key, items[index + 1]]] : [],
  );
}

const REPEATABLE_OPTIONS: Record<string, string | undefined> = {
  INITARG: 'INITARGS',
  READER: 'READERS',
  WRITER: 'WRITERS',
};
const SINGLE_OPTIONS = ['INITFORM', 'TYPE', 'ALLOCATION', 'DOCUMENTATION'];

function keywordName(key: Value): string {
  return isKeyword(key) ? key.name : '';
}

function checkSlotOption(key: Value, values: Value[], hasMetaclass: boolean): void {
  const name = keywordName(key);
  const isSingle = SINGLE_OPTIONS.includes(name);
  if (!isSymbol(key) || !(isSingle || REPEATABLE_OPTIONS[name] || hasMetaclass))
    syntaxError('~s is not a slot option.', key);
  if (isSingle && values.length > 1) syntaxError('The slot option ~s appears more than once.', key);
  const isValid = (value: Value): boolean => {
    if (name === 'INITARG') return isSymbol(value);
    if (name === 'READER') return value instanceof LispSymbol;
    if (name === 'DOCUMENTATION') return isString(value);
    return (
      name !== 'ALLOCATION' || hasMetaclass || ['INSTANCE', 'CLASS'].includes(keywordName(value))
    );
  };
  const invalid = values.find((value) => !isValid(value));
  if (invalid !== undefined) syntaxError('~s is not valid for the slot option ~s.', invalid, key);
}

/** The description of a slot that `mop:ensure-class` takes, but for its `:initfunction`. */
function canonicalSlot(specifier: Value, hasMetaclass: boolean): Value[] {
  const [name, ...rest] =
    specifier instanceof Cons ? properElements(specifier, 'slot specifier') : [specifier];
  if (!isSymbol(name)) syntaxError('~s cannot name a slot.', name);
  const options = new Map<Value, Value[]>();
  const add = (key: Value, value: Value) => options.set(key, [...(options.get(key) ?? []), value]);
  for (const [key, value] of pairsOf(rest, specifier)) {
    const isAccessor = key === keyword('ACCESSOR');
    add(isAccessor ? keyword('READER') : key, value);
    if (isAccessor) add(keyword('WRITER'), lisp`(setf ${value})`);
  }
  const properties = [...options].flatMap(([key, values]) => {
    checkSlotOption(key, values, hasMetaclass);
    const plural = REPEATABLE_OPTIONS[keywordName(key)];
    return [
      plural ? keyword(plural) : key,
      plural || values.length > 1 ? arrayToList(values) : values[0],
    ];
  });
  return [keyword('NAME'), name, ...properties];
}

function initfunctionForm(form: Value): Value {
  return constantValue(form) === undefined
    ? lisp`(lambda () ${form})`
    : lisp`(%constant-initfunction ${form})`;
}

function slotForm(slot: Value[]): Value {
  const initform = initargValue(slot, 'INITFORM');
  const quoted = lisp`'${arrayToList(slot)}`;
  return initform === undefined
    ? quoted
    : lisp`(list* :initfunction ${initfunctionForm(initform)} ${quoted})`;
}

/** The keyword and the value form that pass a class option to `%define-class`. */
function optionForms(option: Value, hasMetaclass: boolean): Value[] {
  const { car: key, cdr: tail } = option as Cons;
  const name = keywordName(key);
  if (name === 'DEFAULT-INITARGS') {
    const pairs = pairsOf(properElements(tail, 'class option'), option);
    checkDistinct(
      pairs.map(([initarg]) => initarg),
      'The default initarg ~s appears more than once.',
    );
    const entries = pairs.map(
      ([initarg, form]) => lisp`(list '${initarg} '${form} ${initfunctionForm(form)})`,
    );
    return [keyword('DIRECT-DEFAULT-INITARGS'), lisp`(list ${splice(entries)})`];
  }
  if (name === 'DOCUMENTATION' || name === 'METACLASS') {
    const values = properElements(tail, 'class option');
    const isValid = values.length === 1 && (name === 'METACLASS' ? values[0] : isString(values[0]));
    return isValid
      ? [key, lisp`'${values[0]}`]
      : syntaxError('~s is not a valid class option.', option);
  }
  if (!hasMetaclass || !isSymbol(key)) syntaxError('~s is not a class option.', option);
  return [lisp`'${key}`, lisp`'${tail}`];
}

/** Tells the compiler about a class, and returns the names of its readers and writers. */
export function noteClass(className: Value, superclasses: Value[], slots: Value[][]): Value[] {
  expectClass(className, superclasses, slots);
  return slots.flatMap((slot) =>
    [false, true].flatMap((isWriter) => {
      const names = elementsOf(initargValue(slot, isWriter ? 'WRITERS' : 'READERS') ?? null);
      const slotName = initargValue(slot, 'NAME') ?? null;
      for (const name of names) expectGeneric(name, { className, slotName, isWriter });
      return names;
    }),
  );
}

export function expandDefclass([name, superclassList, specifiers, ...options]: Value[]): Value {
  if (!(name instanceof LispSymbol)) return syntaxError('~s cannot name a class.', name);
  const superclasses = properElements(superclassList, 'list of superclasses');
  const invalid = superclasses.find(
    (each) => !(each instanceof LispSymbol || each instanceof LispClass),
  );
  if (invalid !== undefined) syntaxError('~s cannot name a superclass.', invalid);
  const keys = options.map((option) =>
    option instanceof Cons ? option.car : syntaxError('~s is not a class option.', option),
  );
  checkDistinct(keys, 'The class option ~s appears more than once.');
  const hasMetaclass = keys.includes(keyword('METACLASS'));
  const slots = properElements(specifiers, 'list of slots').map((each) =>
    canonicalSlot(each, hasMetaclass),
  );
  checkDistinct(
    slots.map((slot) => slot[1]),
    'The slot name ~s appears more than once.',
  );
  const optionArguments = options.flatMap((option) => optionForms(option, hasMetaclass));
  const accessors = noteClass(name, superclasses, slots);
  declaredClassNames.add(name);
  return lisp`
    (%defining (${name} ${splice(accessors)})
      (%define-class '${name} '${superclassList} (list ${splice(slots.map(slotForm))}) ${splice(optionArguments)}))`;
}
