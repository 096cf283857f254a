import {
  Cons,
  cl,
  clPackage,
  elementsOf,
  isString,
  isSymbol,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  splice,
  toBoolean,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { parseFunctionName, properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements, pairsOf } from '../control/forms.ts';

interface Slot {
  readonly name: LispSymbol;
  readonly description: Value;
  readonly accessors: readonly { name: Value; isWriter: boolean }[];
}

const SINGLE_SLOT_OPTIONS = ['INITFORM', 'ALLOCATION', 'TYPE', 'DOCUMENTATION'];
const SLOT_OPTIONS = [...SINGLE_SLOT_OPTIONS, 'INITARG', 'READER', 'WRITER', 'ACCESSOR'];

/** Checks the options, and gives a function from an option's name to its values. */
function optionReader(
  options: [Value, Value][],
  known: string[],
  single: string[],
): (name: string) => Value[] {
  const valuesOf = (name: string) =>
    options.filter(([key]) => key === keyword(name)).map(([, value]) => value);
  for (const [key] of options) {
    const name = known.find((candidate) => keyword(candidate) === key);
    if (name === undefined) syntaxError('~s is not an option of DEFINE-CONDITION.', key);
    if (single.includes(name) && valuesOf(name).length > 1) {
      syntaxError('The option ~s is given more than once.', key);
    }
  }
  return valuesOf;
}

function parseSlot(specifier: Value): Slot {
  const [name, ...rest] =
    specifier instanceof Cons ? properElements(specifier, 'slot') : [specifier];
  if (!(name instanceof LispSymbol)) return syntaxError('~s cannot name a slot.', name);
  const option = optionReader(pairsOf('a slot', rest), SLOT_OPTIONS, SINGLE_SLOT_OPTIONS);
  const [allocation = keyword('INSTANCE')] = option('ALLOCATION');
  const isShared = allocation === keyword('CLASS');
  if (!isShared && allocation !== keyword('INSTANCE')) {
    syntaxError('~s is not a slot allocation.', allocation);
  }
  const [initfunction = null] = option('INITFORM').map((form) => lisp`(lambda () (progn ${form}))`);
  const readers = [...option('READER'), ...option('ACCESSOR')];
  const writers = [
    ...option('WRITER'),
    ...option('ACCESSOR').map((place) => lisp`(setf ${place})`),
  ];
  for (const accessor of [...readers, ...writers]) parseFunctionName(accessor);
  return {
    name,
    description: lisp`(list '${name} '(${splice(option('INITARG'))}) ${initfunction}
                            ${toBoolean(isShared)})`,
    accessors: [
      ...readers.map((reader) => ({ name: reader, isWriter: false })),
      ...writers.map((writer) => ({ name: writer, isWriter: true })),
    ],
  };
}

/** A named report function need not be defined until it is called. */
function reportForm(report: Value): Value {
  if (report === null || isString(report)) return report;
  if (!isSymbol(report)) return lisp`#'${report}`;
  const [condition, stream] = ['CONDITION', 'STREAM'].map(temporary);
  return lisp`(lambda (${condition} ${stream}) (${report} ${condition} ${stream}))`;
}

/** A standard name goes as a string, because the symbol `error` as data would link its function. */
function parentDatum(parent: Value): Value {
  if (!(parent instanceof LispSymbol))
    return syntaxError('~s cannot name a condition type.', parent);
  return parent.home === clPackage ? lispString(parent.name) : parent;
}

export function expandDefineCondition([
  name,
  parentList,
  slotList,
  ...optionForms
]: Value[]): Value {
  if (!(name instanceof LispSymbol) || name.home === clPackage) {
    return syntaxError('~s cannot be defined as a condition type.', name);
  }
  const parents =
    parentList === null ? [cl('CONDITION')] : properElements(parentList, 'parent list');
  const parentData = parents.map(parentDatum);
  const slots = properElements(slotList, 'slot list').map(parseSlot);
  const options = optionForms.map((form): [Value, Value] => {
    const [key] = boundedElements(form, 1, Infinity, 'condition option');
    return [key, (form as Cons).cdr];
  });
  const names = ['REPORT', 'DOCUMENTATION', 'DEFAULT-INITARGS'];
  const option = optionReader(options, names, names);
  const soleValue = (key: string) =>
    option(key).flatMap((values) => boundedElements(values, 1, 1, 'option value'));
  const defaults = pairsOf(':DEFAULT-INITARGS', option('DEFAULT-INITARGS').flatMap(elementsOf)).map(
    ([key, form]) => lisp`(list '${key} (lambda () (progn ${form})))`,
  );
  const accessorNames = slots.flatMap((slot) => slot.accessors.map((accessor) => accessor.name));
  const accessors = slots.flatMap((slot) =>
    slot.accessors.map(
      (accessor) =>
        lisp`(%define-condition-accessor '${accessor.name} '${name} '${slot.name}
                                         ${toBoolean(accessor.isWriter)})`,
    ),
  );
  const documentation = soleValue('DOCUMENTATION').map(
    (text) => lisp`(%set-documentation '${name} 'type ${text})`,
  );
  return lisp`(progn
                (eval-when (:compile-toplevel) (%declare-condition '${name} '(${splice(parentData)})))
                (%defining (${name} ${splice(accessorNames)})
                  (%define-condition '${name} '(${splice(parentData)})
                                     (list ${splice(slots.map((slot) => slot.description))})
                                     (list ${splice(defaults)})
                                     ${reportForm(soleValue('REPORT')[0] ?? null)})
                  ${splice(accessors)})
                ${splice(documentation)}
                '${name})`;
}
