import { findPrimitive } from '../../../ir/primitives.ts';
import {
  arrayToList,
  globalMacros,
  isSymbol,
  LispSymbol,
  lisp,
  lispString,
  list,
  splice,
  sys,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { FIELD_COUNT, SHORTCUT } from '../../../runtime-js/index.ts';
import { transforms } from '../../convert/calls.ts';
import type { Environment } from '../../environment.ts';

import { constantValue, parseFunctionName, temporary } from '../../syntax.ts';
import { argumentsWithSlot, expectedLocation, expectedSlots } from './predictions.ts';

// The fast paths of CLOS are written out where they are used, because the engine learns about types
// and callees separately at each place in the code.

/** Evaluates `forms` in order and gives `build` something cheap to mention for each. */
function withOperands(forms: Value[], build: (operands: Value[]) => Value): Value {
  const bindings: Value[] = [];
  const operands = forms.map((form) => {
    if (constantValue(form) !== undefined) return form;
    const variable = temporary('ARGUMENT');
    bindings.push(list(variable, form));
    return variable;
  });
  return lisp`(let* ${arrayToList(bindings)} ${build(operands)})`;
}

function isDefined(form: Value): Value {
  return lisp`(not (eq ${form} (%undefined)))`;
}

/**
 * The tests that the object's shape lets `user` go straight to the slot at `location`. They share
 * one slow branch, so that the engine carries what they show over to later accesses.
 */
function hasShortcut(object: Value, location: number, kind: number, user: Value): Value[] {
  const shape = lisp`(%property ${object} "classShape")`;
  const entry = lisp`(%element (%property ${shape} "shortcuts") ${location * SHORTCUT.count + kind})`;
  return [object, isDefined(shape), lisp`(eq ${entry} ${user})`];
}

/** A use of a slot, through `slot-value` or an accessor. */
interface Access {
  readonly object: Value;
  /** The new value, for a write. */
  readonly value?: Value;
  readonly slotName: Value;
  readonly location: number;
  /** One of `SHORTCUT`. */
  readonly kind: number;
  /** The slot's name or the accessor's cell. */
  readonly name: Value;
  /** A form that does it all by the protocol. */
  readonly general: Value;
}

function guardedAccess(
  { object, value, location }: Access,
  tests: Value[],
  otherwise: Value,
): Value {
  const field = lispString(`s${location}`);
  const more = lisp`(%property ${object} "more")`;
  const isField = location < FIELD_COUNT;
  if (value === undefined) {
    const read = isField
      ? lisp`(%property ${object} ${field})`
      : lisp`(%element ${more} ${location - FIELD_COUNT})`;
    return lisp`(if (and ${splice(tests)} ${isDefined(read)}) ${read} ${otherwise})`;
  }
  const write = isField
    ? lisp`(%set-property ${object} ${field} ${value})`
    : lisp`(%set-element ${more} ${location - FIELD_COUNT} ${value})`;
  return lisp`(if (and ${splice(tests)}) (progn ${write} ${value}) ${otherwise})`;
}

/** A method's own specialized argument needs no test of its shape. Only one branch is compiled. */
function slotAccess(access: Access, environment: Environment): Value {
  const { object, value, slotName, location, kind, name, general } = access;
  const user = kind === SHORTCUT.name ? lisp`'${name}` : lisp`(%property '${name} "fn")`;
  return argumentsWithSlot(slotName, location, environment).reduceRight(
    (otherwise, { className, variable }) => {
      const site = lisp`(%slot-site '${className} '${name} ${location} ${kind})`;
      const slow =
        value === undefined
          ? lisp`(%read-at-site ${site} ${object})`
          : lisp`(%write-at-site ${site} ${value} ${object})`;
      const isApproved = lisp`(%property ${site} "isApproved")`;
      return lisp`(if (%same-variable ${object} ${variable})
                      ${guardedAccess(access, [isApproved], kind === SHORTCUT.name ? lisp`(values ${slow})` : slow)}
                      ${otherwise})`;
    },
    guardedAccess(access, hasShortcut(object, location, kind, user), general),
  );
}

function slotValueTransform(
  operands: Value[],
  isWrite: boolean,
  environment: Environment,
): Value | undefined {
  const name =
    operands.length === (isWrite ? 3 : 2) ? constantValue(operands.at(-1) ?? null) : null;
  // NIL is what an empty shortcut holds.
  const location = name instanceof LispSymbol ? expectedLocation(name, environment) : undefined;
  if (!name || location === undefined) return undefined;
  return withOperands(operands, (forms) => {
    const [value, object] = isWrite ? forms : [undefined, forms[0]];
    const general = lisp`(${sys(isWrite ? '%SET-SLOT-VALUE' : '%SLOT-VALUE')} ${splice(forms)})`;
    const access = {
      object: object ?? null,
      value,
      slotName: name,
      location,
      kind: SHORTCUT.name,
      name,
      general,
    };
    return slotAccess(access, environment);
  });
}

export function transformSlotValue(args: Value[], environment: Environment): Value | undefined {
  return slotValueTransform(args, false, environment);
}

export function transformSetSlotValue(args: Value[], environment: Environment): Value | undefined {
  return slotValueTransform(args, true, environment);
}

export function transformMakeInstance([designator, ...initargs]: Value[]): Value | undefined {
  const keys = initargs.filter((_, index) => index % 2 === 0).map(constantValue);
  if (designator === undefined || initargs.length % 2 !== 0 || !keys.every(isSymbol))
    return undefined;
  const slots = expectedSlots(constantValue(designator) ?? null);
  const site = temporary('SITE');
  return withOperands([designator, ...initargs], ([cls, ...operands]) => {
    if (slots === undefined || slots.length > FIELD_COUNT) {
      return lisp`(funcall (%site-constructor (load-time-value (%constructor-site '${arrayToList(keys)})) ${cls}) ${splice(operands)})`;
    }
    const sources = slots.map((slot) => keys.findIndex((key) => slot.initargs.includes(key)));
    const values = sources.map((source, location) =>
      source < 0
        ? lisp`(%element (%property ${site} "defaults") ${location})`
        : operands[source * 2 + 1],
    );
    const allocator = sys(`%NEW-INSTANCE-${[2, 4, 8].find((size) => size >= slots.length)}`);
    return lisp`
      (let ((${site} (load-time-value (%constructor-site '${arrayToList(keys)} '${arrayToList(sources)}))))
        (if (%property ${site} "shape")
            (${allocator} (%property ${site} "shape") ${splice(values)})
            (values (funcall (%site-constructor ${site} ${cls}) ${splice(operands)}))))`;
  });
}

/** The slot that a function is expected to read or write, and the class that defines it. */
interface ExpectedAccess {
  readonly className: Value;
  readonly slotName: Value;
  readonly isWriter: boolean;
}

function genericCall(
  name: Value,
  args: Value[],
  access: ExpectedAccess | undefined,
  environment: Environment,
): Value {
  const isAccess = access !== undefined && args.length === (access.isWriter ? 2 : 1);
  const location = isAccess
    ? expectedLocation(access.slotName, environment, access.className)
    : undefined;
  const cell = parseFunctionName(name);
  if (access === undefined || location === undefined) {
    return lisp`(funcall (%generic-caller '${cell} ${args.length}) ${splice(args)})`;
  }
  return withOperands(args, (operands) => {
    const general = lisp`(locally (declare (notinline ${name})) (funcall #'${name} ${splice(operands)}))`;
    const use = access.isWriter
      ? { value: operands[0], object: operands[1], kind: SHORTCUT.writer }
      : { object: operands[0], kind: SHORTCUT.reader };
    return slotAccess(
      { ...use, slotName: access.slotName, location, name: cell, general },
      environment,
    );
  });
}

const expectedAccesses = new Map<LispSymbol, ExpectedAccess>();

/** Has calls of `name` compiled for a generic function. They stay right if it becomes another. */
export function expectGeneric(name: Value, access?: ExpectedAccess): void {
  const cell = parseFunctionName(name);
  if (findPrimitive(cell) !== undefined) return;
  if (access) expectedAccesses.set(cell, access);
  transforms.set(cell, (args, environment) => {
    if (args.length === 0 || globalMacros.has(cell)) return undefined;
    return genericCall(name, args, expectedAccesses.get(cell), environment);
  });
}
