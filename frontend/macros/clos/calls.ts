import { findPrimitive } from '../../../ir/primitives.ts';
import {
  arrayToList,
  globalMacros,
  isSymbol,
  type LispSymbol,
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
import { expectedLocation, expectedSlots } from './predictions.ts';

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

function directRead(object: Value, location: number, tests: Value[], otherwise: Value): Value {
  const read =
    location < FIELD_COUNT
      ? lisp`(%property ${object} ${lispString(`s${location}`)})`
      : lisp`(%element (%property ${object} "more") ${location - FIELD_COUNT})`;
  return lisp`(if (and ${splice(tests)} ${isDefined(read)}) ${read} ${otherwise})`;
}

function directWrite(
  object: Value,
  location: number,
  value: Value,
  tests: Value[],
  otherwise: Value,
): Value {
  const write =
    location < FIELD_COUNT
      ? lisp`(%set-property ${object} ${lispString(`s${location}`)} ${value})`
      : lisp`(%set-element (%property ${object} "more") ${location - FIELD_COUNT} ${value})`;
  return lisp`(if (and ${splice(tests)}) (progn ${write} ${value}) ${otherwise})`;
}

function constantSlotLocation(nameForm: Value, environment: Environment): number | undefined {
  const name = constantValue(nameForm);
  // NIL is what an empty shortcut holds.
  return name ? expectedLocation(name, environment) : undefined;
}

export function transformSlotValue(args: Value[], environment: Environment): Value | undefined {
  const location = args.length === 2 ? constantSlotLocation(args[1], environment) : undefined;
  if (location === undefined) return undefined;
  return withOperands(args, ([object, name]) =>
    directRead(
      object,
      location,
      hasShortcut(object, location, SHORTCUT.name, name),
      lisp`(%slot-value ${object} ${name})`,
    ),
  );
}

export function transformSetSlotValue(args: Value[], environment: Environment): Value | undefined {
  const location = args.length === 3 ? constantSlotLocation(args[2], environment) : undefined;
  if (location === undefined) return undefined;
  return withOperands(args, ([value, object, name]) =>
    directWrite(
      object,
      location,
      value,
      hasShortcut(object, location, SHORTCUT.name, name),
      lisp`(%set-slot-value ${value} ${object} ${name})`,
    ),
  );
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
  const cell = lisp`'${parseFunctionName(name)}`;
  return withOperands(args, (operands) => {
    const [first, second] = operands;
    if (location === undefined) {
      const shape = lisp`(and ${first} (%property ${first} "classShape"))`;
      return lisp`(funcall (%select-method ${cell} ${shape} ${splice(operands.slice(0, 2))})
                           ${splice(operands)})`;
    }
    const callee = lisp`(%property ${cell} "fn")`;
    const call = lisp`(locally (declare (notinline ${name})) (funcall #'${name} ${splice(operands)}))`;
    return access?.isWriter
      ? directWrite(
          second,
          location,
          first,
          hasShortcut(second, location, SHORTCUT.writer, callee),
          call,
        )
      : directRead(first, location, hasShortcut(first, location, SHORTCUT.reader, callee), call);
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
