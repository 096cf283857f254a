import {
  arrayToList,
  cl,
  isString,
  type LispSymbol,
  lisp,
  lispString,
  list,
  splice,
  symbolAsValue,
  T,
  toBoolean,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  brandName,
  declareStructure,
  structureLayout,
  structureTypes,
} from '../../../runtime-js/index.ts';
import { temporary } from '../../syntax.ts';
import { checkedAs, keywordConstructor, positionalConstructor } from './constructors.ts';
import { parseOptions, type StructureOptions } from './options.ts';
import { chooseRepresentation, type Representation } from './representations.ts';
import { accessorName, collectSlots, describeSlots, type Slot } from './slots.ts';

type Definition = readonly [name: Value, lambdaList: Value, body: Value];

function accessorDefinitions(
  options: StructureOptions,
  slots: Slot[],
  representation: Representation,
  uninitialized: readonly Slot[],
): Definition[] {
  const [object, value] = [temporary(options.name.name), temporary('VALUE')];
  return slots.flatMap((slot, index): Definition[] => {
    if (slot.name === undefined) return [];
    const name = accessorName(options, slot.name);
    if (slot.accessors.includes(name)) return [];
    const read = representation.read(object, index);
    const isTrusted = options.representation === null && !uninitialized.includes(slot);
    const result =
      isTrusted && slot.type !== T
        ? lisp`(%truly-the ${slot.type} ${read})`
        : checkedAs(slot.type, read);
    const reader: Definition = [name, list(object), result];
    if (slot.isReadOnly) return [reader];
    const write = representation.write(object, index, checkedAs(slot.type, value));
    return [reader, [lisp`(setf ${name})`, list(value, object), lisp`(progn ${write} ${value})`]];
  });
}

function functionDefinitions(
  options: StructureOptions,
  slots: Slot[],
  nameIndex: number,
): Definition[] {
  const representation = chooseRepresentation(options);
  const object = temporary('OBJECT');
  const uninitialized: Slot[] = [];
  const constructors = options.constructors.map(({ name, lambdaList }): Definition => {
    const code =
      lambdaList === undefined
        ? keywordConstructor(slots, representation)
        : positionalConstructor(slots, representation, lambdaList);
    uninitialized.push(...code.uninitialized);
    return [name, code.lambdaList, code.body];
  });
  const accessors = accessorDefinitions(options, slots, representation, uninitialized);
  const others: Definition[] = [
    [options.predicate, list(object), representation.test(object, nameIndex)],
    [options.copier, list(object), representation.copy(object)],
  ];
  // A slot named P takes the predicate's name.
  const isWanted = ([name]: Definition) =>
    name !== null && !accessors.some(([other]) => other === name);
  return [...accessors, ...others.filter(isWanted), ...constructors];
}

function printerForms({ name, printer }: StructureOptions): Value[] {
  if (printer === undefined) return [];
  const depth = printer.takesDepth ? [lisp`(%print-depth)`] : [];
  const wrapper =
    printer.designator &&
    lisp`(lambda (%object %stream) (funcall #'${printer.designator} %object %stream ${splice(depth)}))`;
  return [lisp`(%set-structure-printer '${name} ${wrapper})`];
}

/**
 * The type's brand, unless it is the one that the runtime derives from its name. Symbols can be
 * written alike if they are uninterned, or their packages have had one name. A number tells their
 * types apart within an image, and a constructor's name from those that another has compiled.
 */
function ownBrand({ name, constructors }: StructureOptions): Value[] {
  const layout = structureLayout(name);
  const isTaken = [...structureTypes.values()].some(
    (other) => other !== layout && other.brand === layout.brand,
  );
  if (!layout.isDeclared && (name.home === null || isTaken)) {
    const maker = brandName((constructors[0]?.name ?? name) as LispSymbol);
    layout.brand += `$${structureTypes.size}${maker}`;
  }
  return layout.brand === brandName(name) ? [] : [lispString(layout.brand)];
}

/** Makes the type known to the compiler, and returns the forms that define it when loaded. */
function classForms(options: StructureOptions, slots: Slot[]): Value[] {
  if (options.representation !== null) return [];
  const { name } = options;
  const parent = options.parent === cl('STRUCTURE-OBJECT') ? null : options.parent;
  const layout = arrayToList(
    slots.map((slot) =>
      list(
        symbolAsValue(slot.name as LispSymbol),
        slot.type,
        slot.precision,
        toBoolean(slot.isReadOnly),
      ),
    ),
  );
  const brand = ownBrand(options);
  // The functions are compiled against the layout even where the form is not at top level.
  declareStructure(name, parent, layout);
  const standard = options.constructors.find((option) => option.lambdaList === undefined);
  return [
    lisp`(%define-structure '${name} '${parent} '${layout}
                              (%structure-constructor ${name}) '${standard?.name ?? null}
                              ${splice(brand)})`,
    ...printerForms(options),
  ];
}

export function expandDefstruct([header, ...rest]: Value[]): Value {
  const options = parseOptions(header);
  const { name } = options;
  const documentation = isString(rest[0]) ? rest.splice(0, 1) : [];
  const { slots, nameIndex } = collectSlots(options, rest);
  const definitions = functionDefinitions(options, slots, nameIndex);
  const functionNames = definitions.map(([functionName]) => functionName);
  const typeDefinition = classForms(options, slots);
  const description = lisp`(%describe-structure '${name} '${describeSlots(options, slots)})`;
  return lisp`
    (progn
      (eval-when (:compile-toplevel :load-toplevel :execute) ${description})
      (declaim (inline ${splice(functionNames)}))
      (%defining (${name} ${splice(functionNames)}) ${splice(typeDefinition)})
      ${splice(definitions.map((definition) => lisp`(defun ${splice(definition)})`))}
      ${splice(documentation.map((text) => lisp`(%set-documentation '${name} 'structure ${text})`))}
      '${name})`;
}
