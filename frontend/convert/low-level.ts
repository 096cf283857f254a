import { make, operation, simpleLambda } from '../../ir/build.ts';
import type { Detail, Node } from '../../ir/nodes.ts';
import type { PrimitiveName } from '../../ir/primitive-names.ts';
import { ANY, DOUBLE, SINGLE } from '../../ir/types/lattice.ts';
import {
  ext,
  findStructure,
  hooks,
  LispSymbol,
  lispString,
  type StructureLayout,
  stringText,
  type Value,
} from '../../runtime-js/index.ts';
import { currentCompilation } from '../compilation.ts';
import type { Environment } from '../environment.ts';
import { syntaxError } from '../syntax.ts';
import { convert, convertBody } from './forms.ts';

// Operators through which the standard macros reach the representation of objects.

type Converter = (args: Value[], environment: Environment) => Node;

function lowLevel(
  name: PrimitiveName,
  forms: Value[],
  environment: Environment,
  detail?: Detail,
): Node {
  const args = forms.map((form) => convert(form, environment));
  return operation(name, args, environment.policy, detail);
}

function layoutNamed(name: Value): StructureLayout {
  const layout = name instanceof LispSymbol ? findStructure(name) : undefined;
  return layout ?? syntaxError('~s does not name a structure.', name);
}

function slotDetail(name: Value, index: Value): Detail {
  const layout = layoutNamed(name);
  const slot =
    layout.slots[index as number] ?? syntaxError('The structure ~s has no slot ~s.', name, index);
  return {
    layout,
    index: index as number,
    type: { value: ANY, single: SINGLE, double: DOUBLE }[slot.storage],
  };
}

export const convertProperty: Converter = ([object, name], environment) =>
  lowLevel('%property', [object], environment, { property: stringText(name) });

export const convertSetProperty: Converter = ([object, name, value], environment) =>
  lowLevel('%set-property', [object, value], environment, { property: stringText(name) });

/** For a primitive that takes all of the form's arguments as operands. */
export function converterFor(name: PrimitiveName): Converter {
  return (args, environment) => lowLevel(name, args, environment);
}

export const convertStructureConstructor: Converter = ([name], environment) =>
  lowLevel('%structure-constructor', [], environment, { layout: layoutNamed(name) });

export const convertNewStructure: Converter = ([name, ...values], environment) => {
  const layout = layoutNamed(name);
  // A macro may call the inline constructor of a structure that its file has yet to load.
  if (!currentCompilation().isFile && layout.Instance === undefined)
    hooks.defineOnDemand?.(layout.name);
  return lowLevel('%new-structure', values, environment, { layout });
};

export const convertStructureRef: Converter = ([object, name, index], environment) =>
  lowLevel('%structure-ref', [object], environment, slotDetail(name, index));

export const convertStructureSet: Converter = ([object, name, index, value], environment) =>
  lowLevel('%structure-set', [object, value], environment, slotDetail(name, index));

/** `(%coroutine operator . body)` gives a JavaScript generator that runs the body. */
export const convertCoroutine: Converter = ([operator, ...forms], environment) => {
  const scope = environment.extend();
  scope.suspender = operator;
  const lambda = simpleLambda(null, [], convertBody(forms, scope));
  return operation('%coroutine', [make('lambda', { lambda })]);
};

/** `(%suspend operator form)` yields a value from such a body, and gives what it is resumed with. */
export const convertSuspend: Converter = ([operator, form], environment) => {
  if (environment.suspender !== operator) {
    syntaxError(
      '~a is allowed only in the body of ~a, and not inside another function there.',
      ...(operator === ext('YIELD')
        ? ['EXT:YIELD', 'a generator']
        : ['JS:AWAIT', 'an async function']
      ).map(lispString),
    );
  }
  return lowLevel('%suspend', [form], environment);
};
