import { operation } from './operations.ts';
import { type Callable, deeper, type Place, type Scope } from './scope.ts';
import { bounded, declarableOf, literalOf, SORTS, type Sort } from './sorts.ts';

type Form = (sort: Sort, scope: Scope) => string;

const test = (scope: Scope) => operation('test', deeper(scope));
const inner = (sort: Sort, scope: Scope) => expression(sort, deeper(scope));

export function newPlace(scope: Scope, sort = scope.random.pick(SORTS)): Place {
  const declared = scope.random.chance(55) ? declarableOf(sort, scope.random) : undefined;
  return { form: scope.fresh('v'), sort, declared };
}

export function declarations(places: readonly Place[]): string {
  const types = places.flatMap(({ form, declared }) =>
    declared ? [`(type ${declared.specifier} ${form})`] : [],
  );
  return `(declare (ignorable ${namesOf(places)}) ${types.join(' ')})`;
}

export function namesOf(places: readonly Place[]): string {
  return places.map((place) => place.form).join(' ');
}

function valueFor({ sort, declared }: Place, scope: Scope): string {
  const form = inner(sort, scope);
  const isConfined = declared?.specifier.startsWith('(');
  return declared && isConfined ? declared.confine(form) : bounded(sort, form);
}

export function callOf({ name, parameters }: Callable, scope: Scope): string {
  const args = parameters.map((parameter) => valueFor(parameter, scope)).join(' ');
  return scope.random.pick([
    `(${name} ${args})`,
    `(${name} ${args})`,
    `(funcall (opaque #'${name}) ${args})`,
  ]);
}

function statement(scope: Scope): string {
  const { random, exits } = scope;
  const place = random.pick(scope.places.filter((each) => !each.isReadOnly));
  const choice = random.below(10);
  if (choice < 5 || scope.depth < 1) return `(setf ${place.form} ${valueFor(place, scope)})`;
  if (choice < 7 && exits.length > 0)
    return `(when ${test(scope)} ${random.pick(exits)(deeper(scope))})`;
  if (choice < 8) return `(note ${inner(random.pick(SORTS), scope)})`;
  const counter: Place = { form: scope.fresh('i'), sort: 'integer', isReadOnly: true };
  const body = deeper(scope, { places: [counter] });
  const head = random.pick([
    `dotimes (${counter.form} ${random.below(4)})`,
    `dolist (${counter.form} (last ${inner('list', scope)} 3))`,
    `loop for ${counter.form} from 4294967294 to 4294967296 do`,
    `loop for ${counter.form} from -4503599627370495 downto -4503599627370497 do`,
  ]);
  return `(${head} ${statement(body)} ${statement(body)})`;
}

const binding: Form = (sort, scope) => {
  const places = [newPlace(scope), newPlace(scope)];
  const values = places.map((place) => valueFor(place, scope));
  const head = scope.random.pick([
    `let ((${places[0].form} ${values[0]}) (${places[1].form} ${values[1]}))`,
    `multiple-value-bind (${namesOf(places)}) (values ${values.join(' ')})`,
    `multiple-value-bind (${namesOf(places)}) (both ${values.join(' ')})`,
  ]);
  const body = deeper(scope, { places });
  return `(${head} ${declarations(places)} ${statement(body)} ${expression(sort, body)})`;
};

const localFunction: Form = (sort, scope) => {
  const parameters = [newPlace(scope), newPlace(scope)];
  const callable = {
    name: scope.fresh('f'),
    parameters,
    result: scope.random.pick([sort, 'integer'] as const),
  };
  const own = deeper(scope, { places: parameters });
  const definition = `(${callable.name} (${namesOf(parameters)}) ${declarations(parameters)} ${statement(own)} ${expression(callable.result, own)})`;
  const body = deeper(scope, { functions: [callable] });
  const inline = scope.random.chance(25) ? `(declare (inline ${callable.name}))` : '';
  return `(flet (${definition}) ${inline} (note ${callOf(callable, scope)}) ${expression(sort, body)})`;
};

const recursion: Form = (sort, scope) => {
  const [name, other, count] = [scope.fresh('f'), scope.fresh('f'), scope.fresh('n')];
  const carried = newPlace(scope, sort);
  const own = deeper(scope, { places: [carried] });
  const define = (self: string, next: string) => {
    const call = `(${next} (1- ${count}) ${valueFor(carried, own)})`;
    const step = scope.random.chance(70) ? call : `(prog1 ${call} ${statement(own)})`;
    return `(${self} (${count} ${carried.form}) ${declarations([carried])} (if (<= ${count} 0) ${carried.form} ${step}))`;
  };
  const definitions = scope.random.chance(50)
    ? define(name, name)
    : define(name, other) + define(other, name);
  return `(labels (${definitions}) (${name} ${scope.random.below(4)} ${valueFor(carried, scope)}))`;
};

const exiting: Form = (sort, scope) => {
  const name = scope.fresh('b');
  const [open, leave] = scope.random.pick([
    [`block ${name}`, `return-from ${name}`],
    [`block ${name}`, `return-from ${name}`],
    [`catch '${name}`, `throw '${name}`],
  ]);
  const body = deeper(scope, { exits: [(at) => `(${leave} ${inner(sort, at)})`] });
  return `(${open} ${statement(body)} ${expression(sort, body)})`;
};

const signalling: Form = (sort, scope) => {
  const name = scope.fresh('b');
  const exits = [(at: Scope) => `(error 'early :value (cons '${name} ${inner(sort, at)}))`];
  const body = deeper(scope, { exits });
  const handler = `(lambda (c) (when (eq (car (early-value c)) '${name}) (invoke-restart '${name} (cdr (early-value c)))))`;
  const forms = `${statement(body)} ${expression(sort, body)}`;
  // A `handler-case` would also take what is meant for one of these further out.
  return scope.exits.length === 0
    ? `(handler-case (progn ${forms}) (early (c) (cdr (early-value c))))`
    : `(restart-case (handler-bind ((early ${handler})) ${forms}) (${name} (value) value))`;
};

/** Arithmetic near the largest float, in the shapes whose tests the compiler moves or shares. */
const overflowing: Form = (sort, scope) => {
  const { random } = scope;
  const [a, b, total] = [scope.fresh('v'), scope.fresh('v'), scope.fresh('v')];
  const large = () =>
    `(* ${random.pick([a, b])} ${random.pick(['1d298', '1d299', '1d305', '4d307', '0.5d0'])})`;
  const [initial, steps, result] = random.pick([
    ['0d0', `(dotimes (i ${random.below(5)}) (incf ${total} ${large()}))`, total],
    ['1d308', `(loop repeat 3 do (decf ${total} ${large()}))`, `(+ (* ${total} 0.5d0) ${a})`],
    [
      '(pair 1d308 -1d308)',
      `(note (handler-case (progn (incf (pair-x ${total}) ${large()}) (decf (pair-y ${total}) ${large()}) t) (floating-point-overflow () nil)))`,
      `(list (pair-x ${total}) (pair-y ${total}))`,
    ],
  ]);
  const operands = [a, b].map((name) => `(${name} ${bounded('double', inner('double', scope))})`);
  const attempt = `(handler-case (let ((${total} ${initial})) ${steps} ${result}) (arithmetic-error () :trapped))`;
  return `(let (${operands.join(' ')}) (declare (ignorable ${a} ${b})) (note ${attempt}) ${inner(sort, scope)})`;
};

const jumping: Form = (sort, scope) => {
  const [first, second, fuel] = [scope.fresh('tag'), scope.fresh('tag'), scope.fresh('n')];
  const exits = [first, second].map((tag) => () => `(when (plusp (decf ${fuel})) (go ${tag}))`);
  const body = deeper(scope, { exits });
  const part = () => `${statement(body)} (when ${test(scope)} ${scope.random.pick(exits)()})`;
  return `(let ((${fuel} 4)) (tagbody ${part()} ${first} ${part()} ${second} ${part()}) ${inner(sort, scope)})`;
};

const narrowing: Form = (sort, scope) => {
  const form = scope.fresh('v');
  const as = (narrowed: Sort) =>
    expression(sort, deeper(scope, { places: [{ form, sort: narrowed, isReadOnly: true }] }));
  const clauses = `((signed-byte 32) ${as('integer')}) (integer ${as('integer')}) (double-float ${as('double')}) (t ${as('real')})`;
  return `(let ((${form} (tame ${inner('real', scope)}))) (typecase ${form} ${clauses}))`;
};

const asserting: Form = (sort, scope) => {
  const { specifier } = declarableOf(sort, scope.random);
  // A failed assertion is an error in both, wherever the declaration could be proven wrong.
  return `(handler-case (opaque (the ${specifier} (opaque ${inner(sort, scope)}))) (type-error () ${inner(sort, scope)}))`;
};

const FORMS: readonly Form[] = [
  ...[
    binding,
    binding,
    binding,
    localFunction,
    recursion,
    exiting,
    exiting,
    signalling,
    overflowing,
    jumping,
    narrowing,
    asserting,
  ],
  (sort, scope) => `(if ${test(scope)} ${inner(sort, scope)} ${inner(sort, scope)})`,
  (sort, scope) => `(if ${test(scope)} ${inner(sort, scope)} ${inner(sort, scope)})`,
  (sort, scope) => `(progn ${statement(deeper(scope))} ${inner(sort, scope)})`,
  (sort, scope) => `(multiple-value-prog1 ${inner(sort, scope)} ${statement(deeper(scope))})`,
  (sort, scope) =>
    `(unwind-protect ${inner(sort, scope)} ${statement({ ...deeper(scope), exits: [], functions: [] })})`,
  (sort, scope) =>
    `(let ((*special* ${bounded('integer', inner('integer', scope))})) ${inner(sort, scope)})`,
  (sort, scope) =>
    `(let ((*scale* ${bounded('double', inner('double', scope))}) (*octet* 200)) ${inner(sort, scope)})`,
  (sort, scope) =>
    `(funcall (opaque (lambda () ${statement(deeper(scope))} ${inner(sort, scope)})))`,
  (sort, scope) => `(twice (lambda () ${inner(sort, scope)}))`,
  (sort, scope) =>
    `(values ${inner(sort, scope)} ${inner('integer', scope)} ${inner('real', scope)})`,
  (sort, scope) =>
    `(case (mod ${inner('integer', scope)} 9) (0 ${inner(sort, scope)}) ((1 2 ${scope.random.pick(['', '4 5 6'])}) ${inner(sort, scope)}) (t ${inner(sort, scope)}))`,
];

export function expression(sort: Sort, scope: Scope): string {
  const { random } = scope;
  if (scope.depth <= 0) {
    const places = scope.places.filter((place) => place.sort === sort);
    // The newest variables are the likeliest, so that each is used near its binding.
    const place = random.pick(random.chance(60) ? places.slice(-2) : places);
    return place !== undefined && random.chance(75) ? place.form : literalOf(sort, random);
  }
  const callable = random.pick(scope.functions.filter(({ result }) => result === sort));
  if (callable !== undefined && random.chance(15)) return callOf(callable, scope);
  return random.chance(55) ? operation(sort, scope) : random.pick(FORMS)(sort, scope);
}
