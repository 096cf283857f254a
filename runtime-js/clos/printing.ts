import { Condition } from '../conditions/index.ts';
import { hooks, type Value } from '../core/index.ts';
import { defaultPrintObject, isPrintingEscapes } from '../printer/index.ts';
import { type LispStream, outputStream } from '../streams/index.ts';
import { classOf } from './class-of.ts';
import type { Generic } from './metaobjects.ts';
import { currentShape } from './slots.ts';
import { standardGeneric } from './standard-generics.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** True if a program's method on `print-object` has printed the object. */
    printObject?(object: Value, stream: LispStream): boolean;
  }
}

/** Whether a structure's printer or a condition's report is more specific than any method. */
function hasOwnPrinter(object: Value, { methods }: Generic): boolean {
  for (const cls of currentShape(object).owner.precedence) {
    if (methods.some((method) => method.specializers[0] === cls)) return false;
    if (cls.foreign?.hasPrinter() && !(object instanceof Condition && isPrintingEscapes()))
      return true;
  }
  return false;
}

function printStandardly(object: Value, designator: Value): Value {
  defaultPrintObject(object, outputStream(designator));
  return object;
}

export const printObjectGeneric = standardGeneric(
  'print-object',
  'object stream',
  { 't|standard-object|structure-object': printStandardly },
  {
    prepare(generic) {
      hooks.printObject = (object: Value, stream: LispStream) => {
        if (generic.methods.every((method) => method.isSystem)) return false;
        if (classOf(object).foreign && hasOwnPrinter(object, generic)) return false;
        generic.callable(object, stream.lispObject);
        return true;
      };
    },
  },
);
