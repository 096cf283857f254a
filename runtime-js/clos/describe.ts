import { dimensionsOf } from '../arrays/index.ts';
import { fboundp, isFunctionDefined } from '../control/index.ts';
import {
  arrayToList,
  cl,
  globalMacros,
  isArray,
  LispSymbol,
  lispString,
  NIL_SYMBOL,
  noValues,
  type Optional,
  Package,
  T,
  type Value,
} from '../core/index.ts';
import { formatTo } from '../format/index.ts';
import { HashTable } from '../hash-tables/index.ts';
import { freshLineOn, outputStream } from '../streams/index.ts';
import { classNamed, classOf } from './class-of.ts';
import { documentationOf } from './documentation.ts';
import { genericOf, LispClass } from './metaobjects.ts';
import { currentShape, slotBoundp, slotValue } from './slots.ts';
import { standardGeneric } from './standard-generics.ts';

/** A format control and its arguments. */
type Line = readonly [string, ...Value[]];

function documentationLines(object: Value, docType: Value): Line[] {
  const text = documentationOf(object, docType);
  return text === null ? [] : [['  Documentation: ~a', text]];
}

function functionLines(fn: Value): Line[] {
  const generic = genericOf(fn);
  const lines = documentationLines(fn, T);
  if (generic === undefined) return lines;
  return [
    ['  Lambda list: ~:s', generic.lambdaList ?? null],
    ...lines,
    ['  Methods:~{~%    ~s~}', arrayToList(generic.methods)],
  ];
}

function classLines(cls: LispClass): Line[] {
  const names = (items: Iterable<{ name: Value }>) =>
    arrayToList([...items].map((item) => item.name));
  return [
    ...documentationLines(cls, T),
    ['  Direct superclasses: ~:s', names(cls.directSuperclasses)],
    ['  Direct subclasses: ~:s', names(cls.directSubclasses)],
    ['  Direct slots: ~:s', names(cls.directSlots)],
  ];
}

function symbolLines(name: LispSymbol | null): Line[] {
  const symbol = name ?? NIL_SYMBOL;
  const lines: Line[] = [];
  if (symbol.kind !== undefined || symbol.value !== undefined) {
    lines.push(['~%~s names a ~a variable:', name, lispString(symbol.kind ?? 'undeclared')]);
    lines.push(symbol.value === undefined ? ['  It is unbound.'] : ['  Value: ~s', symbol.value]);
    lines.push(...documentationLines(name, cl('VARIABLE')));
  }
  if (isFunctionDefined(symbol)) {
    const kind = genericOf(symbol.fn) ? 'generic function' : 'function';
    lines.push([`~%~s names a ${kind}.`, name], ...functionLines(symbol.fn));
  } else if (fboundp(name)) {
    const kind = globalMacros.has(symbol) ? 'macro' : 'special operator';
    lines.push([`~%~s names a ${kind}.`, name], ...documentationLines(name, cl('FUNCTION')));
  }
  const cls = classNamed(name);
  if (cls) lines.push(['~%~s names the class ~s:', name, cls], ...classLines(cls));
  if (symbol.plist !== null) lines.push(['~%Property list: ~s', symbol.plist]);
  return lines;
}

function detailLines(object: Value): Line[] {
  if (object === null || object instanceof LispSymbol) return symbolLines(object);
  if (typeof object === 'function') return functionLines(object);
  if (object instanceof LispClass) return classLines(object);
  if (isArray(object)) return [['  Dimensions: ~:s', arrayToList(dimensionsOf(object))]];
  if (object instanceof HashTable) return [['  Test: ~s~%  Count: ~d', object.test, object.count]];
  if (!(object instanceof Package)) return [];
  return [...documentationLines(object, T), ['  Uses: ~:s', arrayToList(object.uses)]];
}

function slotLines(object: Value): Line[] {
  return [...currentShape(object).slots.keys()].map((name) =>
    slotBoundp(object, name)
      ? ['  ~30a = ~s', name, slotValue(object, name)]
      : ['  ~30a = #<unbound slot>', name],
  );
}

export const describeObjectGeneric = standardGeneric('describe-object', 'object stream', {
  't|standard-object'(object: Value, designator: Value) {
    const stream = outputStream(designator);
    const heading: Line = ['~s~%  [~(~a~)]', object, classOf(object).name];
    for (const [control, ...args] of [heading, ...detailLines(object), ...slotLines(object)]) {
      formatTo(stream, lispString(`${control}~%`), args);
    }
  },
});

export function describe(object: Value, designator?: Optional): Value {
  const stream = outputStream(designator);
  freshLineOn(stream);
  describeObjectGeneric()(object, stream.lispObject);
  return noValues();
}
