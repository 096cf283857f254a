import { simpleWarning } from '../conditions/index.ts';
import { functionCell, functionName, isFunctionDefined } from '../control/index.ts';
import {
  Cons,
  cl,
  globalMacros,
  type LispFunction,
  LispSymbol,
  Package,
  T,
  type Value,
} from '../core/index.ts';
import { findStructure } from '../structures/index.ts';
import { classNamed } from './class-of.ts';
import { recordDocumentation, recordedDocumentation } from './docstrings.ts';
import { genericOf, LispClass, Metaobject, MethodCombination } from './metaobjects.ts';
import { standardGeneric } from './standard-generics.ts';

/** Where a documentation string is kept: in a metaobject, or under a key and a type. */
type Place = { documentation: Value } | readonly [key: Value, docType: Value];

function isFunctionName(name: Value): boolean {
  if (!(name instanceof Cons)) return name instanceof LispSymbol;
  return name.car === cl('SETF') && name.cdr instanceof Cons && name.cdr.car instanceof LispSymbol;
}

function definedFunction(name: Value): LispFunction | undefined {
  return isFunctionName(name) && isFunctionDefined(functionCell(name))
    ? functionCell(name).fn
    : undefined;
}

function functionPlace(fn: LispFunction): Place {
  const macro = [...globalMacros].find(([, expander]) => expander === fn);
  if (macro) return [macro[0], cl('FUNCTION')];
  const name = functionName(fn);
  return genericOf(fn) ?? [definedFunction(name) === fn ? name : fn, cl('FUNCTION')];
}

/** A structure has one string, whether it is asked for as a type or as a structure. */
function typePlace(name: Value): Place {
  const cls = classNamed(name);
  if (cls && !cls.foreign) return cls;
  return [name, cl(findStructure(name as LispSymbol) ? 'STRUCTURE' : 'TYPE')];
}

function placeOf(object: Value, docType: Value): Place {
  if (typeof object === 'function') return functionPlace(object as LispFunction);
  if (object instanceof LispClass && object.foreign) return typePlace(object.name);
  if (object instanceof MethodCombination) return [object.name, cl('METHOD-COMBINATION')];
  if (object instanceof Metaobject) return object;
  if (object instanceof Package) return [object, T];
  if (docType === cl('TYPE')) return typePlace(object);
  return (docType === cl('FUNCTION') && genericOf(definedFunction(object))) || [object, docType];
}

export function documentationOf(object: Value, docType: Value): Value {
  const place = placeOf(object, docType);
  if ('documentation' in place) return place.documentation;
  const recorded = recordedDocumentation(...place);
  if (recorded !== undefined || docType !== cl('FUNCTION') || typeof object === 'function')
    return recorded ?? null;
  // The name may have been given a function that was defined under another.
  const fn = definedFunction(object);
  return fn && functionName(fn) !== object ? documentationOf(fn, T) : null;
}

function setDocumentation(text: Value, object: Value, docType: Value): Value {
  const place = placeOf(object, docType);
  if ('documentation' in place) place.documentation = text;
  else recordDocumentation(...place, text);
  return text;
}

const DOCUMENTED = [
  'function =t',
  'function =function',
  'list =function',
  'list =compiler-macro',
  'symbol =function',
  'symbol =compiler-macro',
  'symbol =setf',
  'symbol =method-combination',
  'symbol =type',
  'symbol =structure',
  'symbol =variable',
  'method-combination =t',
  'method-combination =method-combination',
  'standard-method =t',
  'mop:slot-definition =t',
  'package =t',
  'class =t',
  'class =type',
];

function unsupported(object: Value, docType: Value): null {
  simpleWarning('There is no documentation of type ~s for ~s.', docType, object);
  return null;
}

export const documentationGeneric = standardGeneric('documentation', 'object doc-type', {
  t: unsupported,
  [DOCUMENTED.join('|')]: documentationOf,
});

export const setDocumentationGeneric = standardGeneric(
  '(setf documentation)',
  'new-value object doc-type',
  {
    t: (text: Value, object: Value, docType: Value) => unsupported(object, docType) ?? text,
    [DOCUMENTED.map((specializers) => `t ${specializers}`).join('|')]: setDocumentation,
  },
);
