import { functionOf } from '../control/index.ts';
import { hooks, type LispFunction, type LispSymbol, type Optional } from '../core/index.ts';
import { directAccessor } from './accessors.ts';
import { effectiveMethod, sortMethods } from './applicable-methods.ts';
import { shapeOf } from './class-of.ts';
import { EqlMap } from './eql-map.ts';
import { Instance, type Shape, Slotted } from './instances.ts';
import {
  type DispatchTable,
  EqlSpecializer,
  type Generic,
  type GenericFunction,
  type Method,
  type Specializer,
} from './metaobjects.ts';
import { withdrawPredictions } from './predictions.ts';
import { currentShape } from './slots.ts';
import { systemClass } from './system-classes.ts';

// A generic function's cache is a decision tree that grows as calls need it. Each node looks at one
// argument, and only if some method that is still in the running is specialized on it. The first two
// levels are plain tables, which compiled callers consult for themselves.
// The nodes pass `this` on, so that a tail call of a generic function is one of its method.

let lastShapeId = 0;

function shapeId(object: Optional): number {
  return (object instanceof Instance ? object.classShape : shapeOf(object)).id;
}

/** What a call with these first arguments comes down to, if the callee has worked that out. */
function cachedMethod(
  callee: LispFunction,
  first: Optional,
  second: Optional,
): LispFunction | undefined {
  const entry = (callee as GenericFunction).dispatchTable?.[shapeId(first)];
  return (typeof entry === 'object' ? entry[shapeId(second)] : entry) as LispFunction | undefined;
}

/** The function to call in place of the one in `cell`, which need not be generic. */
export function selectMethod(cell: LispSymbol, first: Optional, second: Optional): LispFunction {
  return cachedMethod(cell.fn, first, second) ?? functionOf(cell);
}

function store<Entry extends LispFunction | DispatchTable>(
  table: DispatchTable,
  shape: Shape,
  entry: Entry,
): Entry {
  shape.id ||= ++lastShapeId;
  // A table with holes would be slower to read.
  while (table.length < shape.id) table.push(undefined);
  table[shape.id] = entry;
  return entry;
}

/** The methods that are still in the running, and the shapes of the arguments looked at so far. */
interface Branch {
  readonly generic: Generic;
  readonly methods: Method[];
  readonly shapes: Shape[];
}

function narrowByShape(
  { generic, methods, shapes }: Branch,
  position: number,
  shape: Shape,
): Branch {
  const { precedence } = shape.owner;
  const mayApply = (specializer: Specializer) =>
    // An instance's class can change, so its own specializer stays in the running for any shape.
    specializer instanceof EqlSpecializer
      ? specializer.object instanceof Slotted ||
        typeof specializer.object === 'function' ||
        shapeOf(specializer.object) === shape
      : precedence.includes(specializer);
  return {
    generic,
    methods: methods.filter(
      (method) => position >= method.specializers.length || mayApply(method.specializers[position]),
    ),
    shapes: Object.assign([...shapes], { [position]: shape }),
  };
}

function hasEqlSpecializer({ methods }: Branch, position: number): boolean {
  return methods.some((method) => method.specializers[position] instanceof EqlSpecializer);
}

function isSpecializedAt({ methods }: Branch | Generic, position: number): boolean {
  const anything = systemClass('t');
  return methods.some((method) => (method.specializers[position] ?? anything) !== anything);
}

/** Goes on from an argument whose shape is known, first by its identity if that matters. */
function nodeAfterShape(branch: Branch, position: number): LispFunction {
  if (!hasEqlSpecializer(branch, position)) return nodeAt(branch, position + 1);
  const continuation = (chosen?: Specializer): LispFunction => {
    const methods = branch.methods.filter(({ specializers }) => {
      const specializer = specializers[position];
      return specializer === chosen || !(specializer instanceof EqlSpecializer);
    });
    let node: LispFunction | undefined;
    return function (this: unknown, ...args) {
      node ??= nodeAt({ ...branch, methods }, position + 1);
      return node.apply(this, args);
    };
  };
  const byObject = new EqlMap<LispFunction>();
  for (const { specializers } of branch.methods) {
    const specializer = specializers[position];
    if (specializer instanceof EqlSpecializer)
      byObject.set(specializer.object, continuation(specializer));
  }
  const otherwise = continuation();
  return function (this: unknown, ...args) {
    return (byObject.get(args[position]) ?? otherwise).apply(this, args);
  };
}

function nodeAt(branch: Branch, position: number): LispFunction {
  const { generic, methods, shapes } = branch;
  if (position >= generic.argumentOrder.length) {
    const sorted = sortMethods(generic, methods, (index) => shapes[index].owner);
    return (
      (sorted.length > 0 && directAccessor(generic, sorted, shapes)) ||
      effectiveMethod(generic, sorted)
    );
  }
  if (!isSpecializedAt(branch, position)) return nodeAt(branch, position + 1);
  const table: DispatchTable = [undefined];
  const grow = (object: Optional) => {
    const shape = currentShape(object);
    return store(table, shape, nodeAfterShape(narrowByShape(branch, position, shape), position));
  };
  return function (this: unknown, ...args) {
    const known = table[shapeId(args[position])] as LispFunction | undefined;
    return (known ?? grow(args[position])).apply(this, args);
  };
}

function growTables(generic: Generic, first: Optional, second: Optional): LispFunction {
  const firstShape = currentShape(first);
  // Updating an obsolete instance runs methods, which may define others, so it is done first.
  const secondShape = isSpecializedAt(generic, 1) ? currentShape(second) : undefined;
  const table = generic.callable.dispatchTable;
  const branch = narrowByShape({ generic, methods: generic.methods, shapes: [] }, 0, firstShape);
  if (!secondShape || hasEqlSpecializer(branch, 0) || !isSpecializedAt(branch, 1)) {
    return store(table, firstShape, nodeAfterShape(branch, 0));
  }
  const row =
    (table[firstShape.id] as DispatchTable | undefined) ??
    store<DispatchTable>(table, firstShape, [undefined]);
  return store(row, secondShape, nodeAfterShape(narrowByShape(branch, 1, secondShape), 1));
}

/** A function that dispatches in the standard way, with a cache of its own. */
export function standardDiscriminator(generic: Generic): LispFunction {
  return nodeAt({ generic, methods: generic.methods, shapes: [] }, 0);
}

function handleMiss(generic: Generic, first: Optional, second: Optional): LispFunction {
  const { callable } = generic;
  if (!generic.isSystem) callable.target ??= hooks.metaobjects?.discriminator(generic);
  return callable.target ?? growTables(generic, first, second);
}

export function newDispatcher(generic: Generic): GenericFunction {
  const callable: LispFunction = function (this: unknown, ...args) {
    const method =
      cachedMethod(callable, args[0], args[1]) ?? handleMiss(generic, args[0], args[1]);
    return method.apply(this, args);
  };
  return Object.assign(callable, {
    generic,
    dispatchTable: [undefined],
    target: undefined,
  }) as GenericFunction;
}

export function forgetDispatch(generic: Generic): void {
  generic.callable.dispatchTable = [undefined];
  generic.callable.target = undefined;
  for (const invalidate of generic.invalidators.splice(0)) invalidate();
  withdrawPredictions();
}
