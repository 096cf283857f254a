import {
  Cons,
  cl,
  collectValues,
  elementsOf,
  isProperList,
  isSymbol,
  LispSymbol,
  lisp,
  list,
  setfExpanders,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { Environment } from '../../environment.ts';
import { expandOnce } from '../../expand.ts';
import { constantValue, properElements, syntaxError, temporary } from '../../syntax.ts';
import { boundedElements, withSequentialBindings } from '../control/forms.ts';
import { isInert } from './inert.ts';

/** The five values of `get-setf-expansion`. */
export interface SetfExpansion {
  readonly temporaries: Value[];
  readonly values: Value[];
  readonly stores: Value[];
  readonly storer: Value;
  readonly getter: Value;
}

type PlaceExpander = (place: Cons, environment: Environment) => SetfExpansion;

/**
 * A caller that knows all the forms it evaluates between the place's subforms and the store may
 * pass them as `intervening`, to save temporaries.
 */
export function getSetfExpansion(
  place: Value,
  environment: Environment,
  intervening?: readonly Value[],
): SetfExpansion {
  if (place instanceof Cons && place.car instanceof LispSymbol) {
    const expansion = expandByExpander(place, place.car, environment);
    if (expansion !== undefined) return expansion;
  }
  const expanded = expandOnce(place, environment);
  if (expanded !== undefined) return getSetfExpansion(expanded, environment, intervening);
  const store = temporary('NEW');
  if (place instanceof LispSymbol && place.kind !== 'constant') {
    const storer = lisp`(setq ${place} ${store})`;
    return { temporaries: [], values: [], stores: [store], storer, getter: place };
  }
  if (!(place instanceof Cons && isSymbol(place.car))) {
    return syntaxError('~s is not a place that can be set.', place);
  }
  const forms = properElements(place.cdr, 'place');
  const variablesHold =
    intervening !== undefined &&
    [...forms, ...intervening].every((form) => isInert(form, environment));
  const { args, ...bound } = nameArguments(forms, variablesHold);
  const storer = lisp`(funcall #'(setf ${place.car}) ${store} ${splice(args)})`;
  const getter = bound.values.length === 0 ? place : list(place.car, ...args);
  return { ...bound, stores: [store], storer, getter };
}

function expandByExpander(place: Cons, operator: LispSymbol, environment: Environment) {
  if (environment.findFunction(operator) !== undefined) return undefined;
  const expander = setfExpanders.get(operator);
  if (expander === undefined) return STANDARD_PLACES.get(operator)?.(place, environment);
  const [temporaries = null, values = null, stores = null, storer = null, getter = null] =
    collectValues(expander(place, environment));
  return {
    temporaries: elementsOf(temporaries),
    values: elementsOf(values),
    stores: elementsOf(stores),
    storer,
    getter,
  };
}

/** Gives a temporary to each form that needs one. `args` are forms that are safe to repeat. */
export function nameArguments(forms: readonly Value[], variablesHold = false) {
  const temporaries: Value[] = [];
  const values: Value[] = [];
  const args = forms.map((form) => {
    if (constantValue(form) !== undefined) return form;
    if (variablesHold && form instanceof LispSymbol) return form;
    const namesake = form instanceof Cons ? form.car : form;
    const isWord = namesake instanceof LispSymbol && /^[A-Z]/.test(namesake.name);
    const variable = temporary(isWord ? namesake.name : 'ARGUMENT');
    temporaries.push(variable);
    values.push(form);
    return variable;
  });
  return { temporaries, values, args };
}

type Temporaries = Pick<SetfExpansion, 'temporaries' | 'values'>;

function joinTemporaries(parts: readonly Temporaries[]): Temporaries {
  return {
    temporaries: parts.flatMap((part) => part.temporaries),
    values: parts.flatMap((part) => part.values),
  };
}

export function withTemporaries(parts: readonly Temporaries[], ...body: Value[]): Value {
  const { temporaries, values } = joinTemporaries(parts);
  if (temporaries.length === 0) return withSequentialBindings([], body);
  return withSequentialBindings(
    temporaries.map((variable, index) => list(variable, values[index])),
    [lisp`(declare (ignorable ${splice(temporaries)}))`, ...body],
  );
}

export function withStores({ stores }: SetfExpansion, form: Value, ...body: Value[]): Value {
  if (stores.length === 1) return lisp`(let ((${stores[0]} ${form})) ${splice(body)})`;
  return lisp`(multiple-value-bind (${splice(stores)}) ${form} ${splice(body)})`;
}

/** Stores the values of `form` in a place whose temporaries are bound. */
export function storeInto(expansion: SetfExpansion, form: Value): Value {
  const { stores, storer } = expansion;
  const [operator, target, source, ...others] = elementsOf(storer);
  const isAssignment =
    operator === cl('SETQ') && others.length === 0 && stores.length === 1 && source === stores[0];
  return isAssignment ? lisp`(setq ${target} ${form})` : withStores(expansion, form, storer);
}

function valuesPlace(place: Cons, environment: Environment): SetfExpansion {
  const parts = properElements(place.cdr, 'place').map((part) =>
    getSetfExpansion(part, environment),
  );
  const extraStores = parts.flatMap((part) => part.stores.slice(1));
  return {
    ...joinTemporaries([
      ...parts,
      { temporaries: extraStores, values: extraStores.map(() => null) },
    ]),
    stores: parts.map((part) => part.stores[0] ?? temporary('IGNORED')),
    storer: lisp`(values ${splice(parts.map((part) => part.storer))})`,
    getter: lisp`(values ${splice(parts.map((part) => part.getter))})`,
  };
}

function thePlace(place: Cons, environment: Environment): SetfExpansion {
  const [, type, subplace] = boundedElements(place, 3, 3, 'place');
  const inner = getSetfExpansion(subplace, environment);
  const stores = inner.stores.map(() => temporary('NEW'));
  const unchecked = stores.length === 1 ? stores[0] : lisp`(values ${splice(stores)})`;
  const storer = storeInto(inner, lisp`(the ${type} ${unchecked})`);
  return { ...inner, stores, storer, getter: lisp`(the ${type} ${inner.getter})` };
}

function applyPlace(place: Cons): SetfExpansion {
  const [, fn, ...forms] = boundedElements(place, 3, Infinity, 'place');
  const [operator, name] = isProperList(fn) ? elementsOf(fn) : [];
  if (operator !== cl('FUNCTION') || !(name instanceof LispSymbol)) {
    syntaxError("SETF of APPLY needs a function of the form #'symbol, not ~s.", fn);
  }
  const { args, ...bound } = nameArguments(forms);
  const store = temporary('NEW');
  const storer = lisp`(apply #'(setf ${name}) ${store} ${splice(args)})`;
  return { ...bound, stores: [store], storer, getter: lisp`(apply ${fn} ${splice(args)})` };
}

function getfPlace(place: Cons, environment: Environment): SetfExpansion {
  const [, subplace, ...forms] = boundedElements(place, 3, 4, 'place');
  const inner = getSetfExpansion(subplace, environment);
  const named = nameArguments(forms);
  const store = temporary('NEW');
  const update = storeInto(inner, lisp`(%put-property ${inner.getter} ${named.args[0]} ${store})`);
  return {
    ...joinTemporaries([inner, named]),
    stores: [store],
    storer: lisp`(progn ${update} ${store})`,
    getter: lisp`(getf ${inner.getter} ${splice(named.args)})`,
  };
}

/** A place such as `(ldb byte integer)`, which stores by replacing the integer. */
function fieldPlace(deposit: (store: Value, field: Value, integer: Value) => Value): PlaceExpander {
  return (place, environment) => {
    const [operator, fieldForm, subplace] = boundedElements(place, 3, 3, 'place');
    // An explicit `byte` form stays in sight, so that the compiler can open-code the field.
    const isByte = fieldForm instanceof Cons && fieldForm.car === cl('BYTE');
    const named = nameArguments(isByte ? properElements(fieldForm.cdr, 'form') : [fieldForm]);
    const field = isByte ? lisp`(byte ${splice(named.args)})` : named.args[0];
    const inner = getSetfExpansion(subplace, environment);
    const store = temporary('NEW');
    return {
      ...joinTemporaries([named, inner]),
      stores: [store],
      storer: lisp`(progn ${storeInto(inner, deposit(store, field, inner.getter))} ${store})`,
      getter: list(operator, field, inner.getter),
    };
  };
}

/** The standard places that have no `(setf name)` function. */
const STANDARD_PLACES = new Map<LispSymbol, PlaceExpander>([
  [cl('VALUES'), valuesPlace],
  [cl('THE'), thePlace],
  [cl('APPLY'), applyPlace],
  [cl('GETF'), getfPlace],
  [cl('LDB'), fieldPlace((...args) => list(cl('DPB'), ...args))],
  [cl('MASK-FIELD'), fieldPlace((...args) => list(cl('DEPOSIT-FIELD'), ...args))],
  [
    cl('LOGBITP'),
    fieldPlace(
      (store, index, integer) => lisp`(dpb (if ${store} 1 0) (byte 1 ${index}) ${integer})`,
    ),
  ],
]);
