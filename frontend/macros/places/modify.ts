import { Cons, lisp, list, splice, type Value } from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { temporary } from '../../syntax.ts';
import { pairsOf, sequence } from '../control/forms.ts';
import {
  getSetfExpansion,
  nameArguments,
  type SetfExpansion,
  storeInto,
  withStores,
  withTemporaries,
} from './expansion.ts';
import { isInert } from './inert.ts';

export function expandSetf(args: Value[], environment: Environment): Value {
  const assignments = pairsOf('SETF', args).map(([place, form]) => {
    const expansion = getSetfExpansion(place, environment, [form]);
    return withTemporaries([expansion], storeInto(expansion, form));
  });
  return sequence(assignments);
}

export function expandPsetf(args: Value[], environment: Environment): Value {
  const pairs = pairsOf('PSETF', args);
  const expansions = pairs.map(([place]) => getSetfExpansion(place, environment));
  return expansions.reduceRight<Value>(
    (body, expansion, index) =>
      withTemporaries([expansion], withStores(expansion, pairs[index][1], body)),
    lisp`(progn ${splice(expansions.map(({ storer }) => storer))} nil)`,
  );
}

/** Stores in each place the values of the form at the same index, once all are evaluated. */
function storeAll(expansions: SetfExpansion[], forms: Value[]): Value {
  return expansions.reduceRight<Value>(
    (body, expansion, index) => withStores(expansion, forms[index], body),
    lisp`(progn ${splice(expansions.map(({ storer }) => storer))} nil)`,
  );
}

function expandPlaces(places: Value[], forms: Value[], environment: Environment): SetfExpansion[] {
  // Storing in a variable could change what a subform of another place refers to.
  const intervening = places.every((place) => place instanceof Cons)
    ? [...places, ...forms]
    : undefined;
  return places.map((place) => getSetfExpansion(place, environment, intervening));
}

export function expandRotatef(places: Value[], environment: Environment): Value {
  const expansions = expandPlaces(places, [], environment);
  const getters = expansions.map((_, index) => expansions[(index + 1) % places.length].getter);
  return withTemporaries(expansions, storeAll(expansions, getters));
}

export function expandShiftf(args: Value[], environment: Environment): Value {
  const expansions = expandPlaces(args.slice(0, -1), args.slice(-1), environment);
  const [first, ...others] = expansions;
  const old = { ...first, stores: first.stores.map(() => temporary('OLD')) };
  const shift = storeAll(expansions, [...others.map(({ getter }) => getter), ...args.slice(-1)]);
  const result = lisp`(values ${splice(old.stores)})`;
  return withTemporaries(expansions, withStores(old, first.getter, shift, result));
}

export function expandCompareAndSwap([place, old, form]: Value[], environment: Environment): Value {
  const expansion = getSetfExpansion(place, environment);
  const [expected, found] = [temporary('OLD'), temporary('FOUND')];
  const swap = lisp`(let ((${found} ${expansion.getter}))
                      (when (eq ${found} ${expected}) ${expansion.storer})
                      ${found})`;
  return withTemporaries(
    [expansion],
    lisp`(let ((${expected} ${old})) ${withStores(expansion, form, swap)})`,
  );
}

/**
 * Evaluates `before`, the subforms of `place` and `after`, and only then reads the place. `update`
 * gets forms for the values of `before` and `after`, to be used once each and in order.
 */
function readModifyWrite(
  before: Value[],
  place: Value,
  after: Value[],
  environment: Environment,
  update: (expansion: SetfExpansion, before: Value[], after: Value[]) => Value,
): Value {
  const expansion = getSetfExpansion(place, environment, [...before, place, ...after]);
  const isQuiet = (form: Value) => isInert(form, environment);
  const inPlace = (args: Value[]) => ({ temporaries: [], values: [], args });
  const canWait = after.length === 0 || [expansion.getter, ...after].every(isQuiet);
  const leading =
    canWait && expansion.values.length === 0 ? inPlace(before) : nameArguments(before);
  const trailing = canWait ? inPlace(after) : nameArguments(after);
  const body = update(expansion, leading.args, trailing.args);
  return withTemporaries([leading, expansion, trailing], body);
}

/** Replaces the value of `place` by `(operator old-value argument...)`. */
export function expandModify(
  operator: Value,
  place: Value,
  args: Value[],
  environment: Environment,
): Value {
  return readModifyWrite([], place, args, environment, (expansion, _, after) =>
    storeInto(expansion, list(operator, expansion.getter, ...after)),
  );
}

export function expandAdjoining(operator: Value, args: Value[], environment: Environment): Value {
  const [item, place, ...options] = args;
  return readModifyWrite([item], place, options, environment, (expansion, before, after) =>
    storeInto(expansion, list(operator, ...before, expansion.getter, ...after)),
  );
}

export function expandPop([place]: Value[], environment: Environment): Value {
  const expansion = getSetfExpansion(place, environment, [place]);
  const items = temporary('LIST');
  const item = temporary('ITEM');
  return withTemporaries(
    [expansion],
    lisp`(let* ((${items} ${expansion.getter}) (${item} (car ${items})))
           ${storeInto(expansion, lisp`(cdr ${items})`)}
           ${item})`,
  );
}

export function expandRemf([place, indicator]: Value[], environment: Environment): Value {
  const plist = temporary('PLIST');
  const found = temporary('FOUND');
  return readModifyWrite(
    [],
    place,
    [indicator],
    environment,
    (expansion, _, [key]) =>
      lisp`(multiple-value-bind (${plist} ${found}) (%remove-property ${expansion.getter} ${key})
             (if ${found} ${storeInto(expansion, plist)})
             ${found})`,
  );
}
