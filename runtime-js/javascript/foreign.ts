import { BuiltIn, constant, symbolNamed } from '../core/index.ts';

/**
 * A JavaScript value as Lisp holds it. Compiled code tells Lisp objects apart by their fields, so
 * it must never meet a foreign object itself.
 */
export class JsObject extends BuiltIn {
  declare readonly target: unknown;

  constructor(target: unknown) {
    super();
    this.target = target;
  }

  get typeName(): string {
    return 'js:object';
  }

  override summary(): string {
    const { target } = this;
    if (Object(target) !== target) return String(target);
    return Object.getPrototypeOf(target)?.constructor?.name ?? 'Object';
  }
}

export const $jsFalse = constant(symbolNamed('js:false'), new JsObject(false));
export const $jsNull = constant(symbolNamed('js:null'), new JsObject(null));
export const $jsUndefined = constant(symbolNamed('js:undefined'), new JsObject(undefined));

/** How a declared type steers a conversion to Lisp. `raw` stands for `js:object`. */
export type Steering = 'any' | 'double' | 'single' | 'character' | 'list' | 'vector' | 'raw';

/** What JavaScript needs to know to call a Lisp function. */
export interface JsSignature {
  /** The required and then the optional parameters, without the one that receives `this`. */
  readonly parameters: readonly Steering[];
  readonly required: number;
  readonly rest?: boolean;
  /** They come as the properties of a last argument. */
  readonly keys?: readonly (readonly [property: string, keyword: string, steering: Steering])[];
  readonly takesThis?: boolean;
  /** NIL is returned as `false`. */
  readonly isPredicate?: boolean;
}
