// The classes that `js:defclass` defines.

import { simpleError, typeError } from '../conditions/index.ts';
import { type LispFunction, oneValue, type Value } from '../core/index.ts';
import { stringText } from '../strings/index.ts';
import { inJs } from './boundary.ts';
import { callJs, importedFunction } from './calls.ts';
import { fromJs, jsResult, propertyKey, toJs } from './conversion.ts';

type Class = new (...args: unknown[]) => object;
type Method = (this: unknown, ...args: unknown[]) => unknown;

export type MemberKind = 'constructor' | 'method' | 'get' | 'set' | 'field';

/** A constructor's body gets this in place of `this`, which does not exist before `super`. */
class Construction {
  instance: object | undefined;
  readonly callParent: (args: unknown[]) => object;

  constructor(callParent: (args: unknown[]) => object) {
    this.callParent = callParent;
  }
}

/** A class while its members are being added. */
class ClassBuilder {
  readonly made: Class;
  readonly fields: [PropertyKey, Method][] = [];
  body: Method | undefined;

  constructor(parent: Class | undefined) {
    const construct = (target: Class, args: unknown[]) => this.construct(parent, target, args);
    // With `class`, the call of `super` would have to be written here.
    function made(...args: unknown[]): object {
      if (new.target === undefined) throw new TypeError(`The class ${made.name} needs "new".`);
      return construct(new.target as unknown as Class, args);
    }
    if (parent !== undefined) {
      Object.setPrototypeOf(made, parent);
      Object.setPrototypeOf(made.prototype, parent.prototype);
    }
    this.made = made as unknown as Class;
  }

  private construct(parent: Class | undefined, target: Class, args: unknown[]): object {
    const construction: Construction = new Construction((given) => {
      if (construction.instance !== undefined)
        throw new ReferenceError('js:super is called twice.');
      const instance = parent
        ? Reflect.construct(parent, given, target)
        : Object.create(target.prototype);
      construction.instance = instance;
      for (const [key, initial] of this.fields) defineField(instance, key, initial);
      return instance;
    });
    if (parent === undefined || this.body === undefined) construction.callParent(args);
    this.body?.apply(construction, args);
    if (construction.instance !== undefined) return construction.instance;
    throw new ReferenceError(`The constructor of ${this.made.name} must call js:super.`);
  }
}

function defineField(holder: object, key: PropertyKey, initial: Method): void {
  const value = initial.call(holder);
  Object.defineProperty(holder, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

export function beginJsClass(name: Value, ...parents: Value[]): Value {
  if (parents.length > 0 && typeof parents[0] !== 'function') typeError(parents[0], 'function');
  const builder = inJs(() => new ClassBuilder(parents.map(toJs)[0] as Class | undefined));
  Object.defineProperty(builder.made, 'name', { value: toJs(name) });
  return builder;
}

function holderOf(builder: Value, isStatic: Value): object {
  const { made } = builder as ClassBuilder;
  return isStatic === null ? made.prototype : made;
}

/** `code` is a `js:method`. For a field it gives the initial value. */
export function addJsMember(
  builder: Value,
  isStatic: Value,
  kind: Value,
  key: Value,
  code: Value,
): Value {
  const [holder, name, method] = [
    holderOf(builder, isStatic),
    propertyKey(key),
    toJs(code) as Method,
  ];
  const which = stringText(kind) as MemberKind;
  inJs(() => {
    if (which === 'constructor') (builder as ClassBuilder).body = method;
    else if (which === 'method')
      Object.defineProperty(holder, name, { value: method, writable: true, configurable: true });
    else if (which !== 'field')
      Object.defineProperty(holder, name, { [which]: method, configurable: true });
    else if (isStatic === null) (builder as ClassBuilder).fields.push([name, method]);
    else defineField(holder, name, method);
  });
  return null;
}

/** Like an import, it is a function whose value for JavaScript is the class. */
export function jsClassFunction(name: Value, builder: Value): LispFunction {
  return importedFunction(name, () => (builder as ClassBuilder).made);
}

export function constructedInstance(construction: Value): Value {
  const { instance } = toJs(construction) as Construction;
  if (instance === undefined) simpleError('The instance is used before JS:SUPER has been called.');
  return fromJs(instance);
}

export function callParentConstructor(construction: Value, ...args: Value[]): Value {
  return fromJs(inJs(() => (toJs(construction) as Construction).callParent(args.map(toJs))));
}

/** Runs the member that a method or an accessor overrides. */
export function callParentMember(
  builder: Value,
  isStatic: Value,
  kind: Value,
  key: Value,
  receiver: Value,
  ...args: Value[]
): Value {
  const parent = Object.getPrototypeOf(holderOf(builder, isStatic));
  const [name, self, which] = [propertyKey(key), toJs(receiver), stringText(kind) as MemberKind];
  if (which === 'set') {
    inJs(() => Reflect.set(parent, name, toJs(args[0] ?? null), self));
    return oneValue(args[0] ?? null);
  }
  const found = inJs(() => Reflect.get(parent, name, self));
  if (which === 'get') return jsResult(found);
  if (typeof found !== 'function') simpleError('No parent class has the method ~s.', key);
  return callJs(found, self, args);
}
