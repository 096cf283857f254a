import {
  clPackage,
  extPackage,
  jsPackage,
  type LispSymbol,
  mopPackage,
  type Package,
  symbolNamed,
  systemPackage,
  type Value,
} from '../core/index.ts';
import type { Slotted } from './instances.ts';
import { LispClass } from './metaobjects.ts';

/** Each class's direct superclasses, by metaclass. Names are in notation. */
const HIERARCHY: Record<string, Record<string, string | undefined>> = {
  'built-in-class': {
    t: '',
    array: 't',
    'simple-array': 'array',
    sequence: 't',
    vector: 'array sequence',
    'simple-vector': 'vector simple-array',
    string: 'vector',
    'simple-string': 'string simple-array',
    'bit-vector': 'vector',
    'simple-bit-vector': 'bit-vector simple-array',
    list: 'sequence',
    cons: 'list',
    symbol: 't',
    null: 'symbol list',
    character: 't',
    function: 't',
    number: 't',
    complex: 'number',
    real: 'number',
    float: 'real',
    'single-float': 'float',
    'double-float': 'float',
    rational: 'real',
    ratio: 'rational',
    integer: 'rational',
    fixnum: 'integer',
    bignum: 'integer',
    '%environment': 't',
    'hash-table': 't',
    'js:object': 't',
    'ext:process': 't',
    'ext:timer': 't',
    'ext:weak-pointer': 't',
    package: 't',
    pathname: 't',
    'logical-pathname': 'pathname',
    'random-state': 't',
    readtable: 't',
    restart: 't',
    stream: 't',
    'broadcast-stream': 'stream',
    'concatenated-stream': 'stream',
    'echo-stream': 'stream',
    'file-stream': 'stream',
    'string-stream': 'stream',
    'synonym-stream': 'stream',
    'two-way-stream': 'stream',
  },
  'structure-class': { 'structure-object': 't' },
  'standard-class': {
    'standard-object': 't',
    'mop:metaobject': 'standard-object',
    'mop:specializer': 'mop:metaobject',
    'mop:eql-specializer': 'mop:specializer',
    class: 'mop:specializer',
    'built-in-class': 'class',
    'standard-class': 'class',
    'structure-class': 'class',
    '%condition-class': 'class',
    'mop:funcallable-standard-class': 'class',
    'mop:forward-referenced-class': 'class',
    method: 'mop:metaobject',
    'standard-method': 'method',
    'mop:standard-accessor-method': 'standard-method',
    'mop:standard-reader-method': 'mop:standard-accessor-method',
    'mop:standard-writer-method': 'mop:standard-accessor-method',
    'method-combination': 'mop:metaobject',
    'mop:slot-definition': 'mop:metaobject',
    'mop:direct-slot-definition': 'mop:slot-definition',
    'mop:effective-slot-definition': 'mop:slot-definition',
    'mop:standard-slot-definition': 'mop:slot-definition',
    'mop:standard-direct-slot-definition':
      'mop:standard-slot-definition mop:direct-slot-definition',
    'mop:standard-effective-slot-definition':
      'mop:standard-slot-definition mop:effective-slot-definition',
  },
  'mop:funcallable-standard-class': {
    'mop:funcallable-standard-object': 'function standard-object',
    'generic-function': 'mop:metaobject mop:funcallable-standard-object',
    'standard-generic-function': 'generic-function',
  },
};

/** Holds a class that the implementation provides only once it has been asked for. */
export const namedClasses = new Map<Value, LispClass>();

const systemClasses = new Map<string, LispClass>();

function metaclassName(name: string): string | undefined {
  return Object.keys(HIERARCHY).find((metaclass) => Object.hasOwn(HIERARCHY[metaclass], name));
}

/** Adds to the standard classes that are made on demand. */
export function provideStandardClasses(superclasses: Record<string, string>): void {
  Object.assign(HIERARCHY['standard-class'], superclasses);
}

/** The names, in notation, of the standard classes and those of the metaobject protocol. */
export function systemClassNames(): string[] {
  return Object.values(HIERARCHY).flatMap(Object.keys);
}

/** The name is in notation. One that is not listed here gets a built-in class below T. */
export function systemClass(name: string): LispClass {
  let cls = systemClasses.get(name);
  if (cls === undefined) {
    const metaclass = metaclassName(name) ?? 'built-in-class';
    cls = new LispClass();
    cls.name = symbolNamed(name);
    cls.isSystem = true;
    systemClasses.set(name, cls);
    namedClasses.set(cls.name, cls);
    const parents = (HIERARCHY[metaclass][name] ?? 't').match(/\S+/g) ?? [];
    setSuperclasses(cls, parents.map(systemClass));
    cls.classShape = systemClass(metaclass).instanceShape;
  }
  return cls;
}

export function setSuperclasses(cls: LispClass, superclasses: LispClass[]): void {
  for (const superclass of cls.directSuperclasses) superclass.directSubclasses.delete(cls);
  cls.directSuperclasses = superclasses;
  for (const superclass of superclasses) superclass.directSubclasses.add(cls);
}

export function findSystemClass(symbol: LispSymbol): LispClass | undefined {
  const prefix = ['', '', 'mop:', 'ext:', 'js:'][
    [clPackage, systemPackage, mopPackage, extPackage, jsPackage].indexOf(symbol.home as Package)
  ];
  const name = prefix + symbol.name.toLowerCase();
  return prefix !== undefined && metaclassName(name) ? systemClass(name) : undefined;
}

/** Makes a new metaobject an instance of a system class. */
export function asInstanceOf<Target extends Slotted>(
  className: string,
  metaobject: Target,
): Target {
  metaobject.classShape = systemClass(className).instanceShape;
  return metaobject;
}
