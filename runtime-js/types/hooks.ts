import type { LispSymbol, Value } from '../core/index.ts';

/** What the type system needs to know about CLOS. */
export interface ClassHooks {
  find(name: LispSymbol): Value | undefined;
  isClass(object: Value): boolean;
  isInstance(object: Value, cls: Value): boolean;
  isSubclass(cls: Value, other: Value): boolean;
  nameOf(cls: Value): Value;
  /** Undefined unless the object is a CLOS instance or a generic function. */
  classOf(object: Value): Value | undefined;
}

declare module '../core/hooks.ts' {
  interface Hooks {
    classes?: ClassHooks;
    /** Evaluates a form, if the compiler is linked. */
    evaluate?(form: Value): Value;
    /** Call it when a name becomes a type or changes its meaning, to drop what was cached. */
    typeDefined?(): void;
  }
}
