// Compiles a file's form, which has been converted already, to run in the compiler's own image.

import { constant, make, sequence, simpleLambda } from '../../ir/build.ts';
import { copyLambda } from '../../ir/copy.ts';
import type { Lambda, Node, Operation } from '../../ir/nodes.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import { mapChildren } from '../../ir/traverse.ts';
import {
  Cons,
  hooks,
  importOnDemand,
  type LispFunction,
  LispString,
  type LispSymbol,
  oneValue,
  stringOfCodes,
  type Value,
} from '../../runtime-js/index.ts';
import { loadUnit } from '../eval/evaluator.ts';

/** JavaScript goes around the host, so the sandbox has to stop these before they start. */
const REACHES_OUT = new Set<PrimitiveName>([
  'js:call',
  'js:new',
  '(setf js:ref)',
  '(setf js:global)',
  '%call-inline-js',
  '%start-task',
  '%make-async-generator',
  '%begin-js-class',
  'js:delete',
  'ext:schedule-timer',
  'ext:finalize',
]);

/** The program's own literals must reach it as they were written, whatever is done to these. */
class LiteralCopier {
  private readonly copies = new Map<object, Value>();

  copy(value: Value): Value {
    const known = this.copies.get(value as object);
    if (known !== undefined) return known;
    if (value instanceof Cons) return this.copyList(value);
    if (value instanceof LispString) {
      const codes = Array.from({ length: value.length }, (_, index) => value.codeAt(index));
      return Object.assign(stringOfCodes(codes), { isBase: value.isBase });
    }
    if (!Array.isArray(value)) return value;
    const elements: Value[] = [];
    this.copies.set(value, elements);
    for (const element of value) elements.push(this.copy(element));
    return elements;
  }

  private copyList(list: Cons): Value {
    const head = new Cons(null, null);
    let last = head;
    let rest: Value = list;
    for (; rest instanceof Cons && !this.copies.has(rest); rest = rest.cdr) {
      const cell = new Cons(null, null);
      this.copies.set(rest, cell);
      cell.car = this.copy(rest.car);
      last.cdr = cell;
      last = cell;
    }
    last.cdr = this.copy(rest);
    return head.cdr;
  }
}

export class Replayer {
  private readonly literals = new LiteralCopier();
  private readonly beforeJavaScript: () => void;

  constructor(beforeJavaScript: () => void) {
    this.beforeJavaScript = beforeJavaScript;
  }

  run(thunk: Lambda): Value {
    const copy = copyLambda(thunk);
    const walk = (node: Node): Node => {
      // A copy shares the code of its load-time values with the original.
      if (node.kind === 'loadTimeValue') return constant(this.run(node.lambda));
      mapChildren(node, walk);
      // A cell belongs to one unit, and here each form is a unit.
      if ('cell' in node) node.cell = undefined;
      if (node.kind === 'constant' && node.value !== undefined)
        return { ...node, value: this.literals.copy(node.value) };
      return node.kind === 'primitive' ? this.adaptOperation(node) : node;
    };
    const form = {
      thunk: simpleLambda(null, [], walk(copy.body)),
      isMetadata: false,
      functions: [],
    };
    return loadUnit({ forms: [form], loadForms: new Map() }, false)();
  }

  private adaptOperation(node: Operation): Node {
    const { primitive, detail, policy, span } = node;
    if (primitive.name === '%new-structure' && detail?.layout?.Instance === undefined)
      hooks.defineOnDemand?.(detail?.layout?.name as LispSymbol);
    if (detail?.imported !== undefined) {
      const { specifier, name = '*' } = detail.imported;
      const read = importOnDemand(specifier, span?.source.name ?? '-', name);
      return constant(this.guarded(read as LispFunction));
    }
    if (!REACHES_OUT.has(primitive.name)) return node;
    const callee = constant(this.guarded(() => oneValue(null)));
    return sequence([make('call', { callee, args: [], policy }, span), node]);
  }

  private guarded(fn: LispFunction): LispFunction {
    return () => {
      this.beforeJavaScript();
      return fn();
    };
  }
}
