import {
  arrayToList,
  Cons,
  cl,
  elementsOf,
  lisp,
  list,
  splice,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { isLambdaListKeyword, parseParameters } from '../../../runtime-js/index.ts';
import type { Environment } from '../../environment.ts';
import { isForm, parseBody, properElements, temporary } from '../../syntax.ts';

/** Whether any atom in a tree satisfies the test. */
export function someAtom(
  tree: Value,
  test: (atom: Value) => boolean,
  seen = new Set<Value>(),
): boolean {
  let rest = tree;
  for (; rest instanceof Cons; rest = rest.cdr) {
    if (seen.has(rest)) return false;
    seen.add(rest);
    if (someAtom(rest.car, test, seen)) return true;
  }
  return test(rest);
}

/** The variables from which a method's arguments can be recovered. */
interface Forwarding {
  readonly required: Value[];
  /** Each optional parameter's variable and supplied-p variable. */
  readonly optional: [Value, Value][];
  readonly rest: Value | undefined;
}

/** Adds to a lambda list the variables that forwarding needs. */
function analyze(items: Value[]): Forwarding & { lambdaList: Value[] } {
  const lambdaList: Value[] = [];
  const required: Value[] = [];
  const optional: [Value, Value][] = [];
  let rest: Value | undefined;
  let section = '';
  for (const item of items) {
    if (isLambdaListKeyword(item)) {
      section = item.name;
      if (section === '&KEY' && rest === undefined) {
        rest = temporary('REST');
        lambdaList.push(cl('&REST'), rest);
      }
    } else if (section === '&OPTIONAL') {
      const [variable, initform = null, supplied = temporary('SUPPLIED')] =
        item instanceof Cons ? properElements(item, 'optional parameter') : [item];
      optional.push([variable, supplied]);
      lambdaList.push(list(variable, initform, supplied));
      continue;
    } else if (section === '') {
      required.push(item);
    } else if (section === '&REST') {
      rest = item;
    }
    lambdaList.push(item);
  }
  return { lambdaList, required, optional, rest };
}

/** The generic function checks keywords, since it alone knows all the applicable methods. */
export function allowingOtherKeys(items: Value[]): Value[] {
  if (!items.includes(cl('&KEY')) || items.includes(cl('&ALLOW-OTHER-KEYS'))) return items;
  const end = items.includes(cl('&AUX')) ? items.indexOf(cl('&AUX')) : items.length;
  return [...items.slice(0, end), cl('&ALLOW-OTHER-KEYS'), ...items.slice(end)];
}

function forwardingCall(callee: Value, { required, optional, rest }: Forwarding): Value {
  if (optional.length === 0) {
    return rest === undefined
      ? lisp`(funcall ${callee} ${splice(required)})`
      : lisp`(apply ${callee} ${splice(required)} ${rest})`;
  }
  const [[variable, supplied], ...others] = optional;
  const longer = forwardingCall(callee, {
    required: [...required, variable],
    optional: others,
    rest,
  });
  return lisp`(if ${supplied} ${longer} (funcall ${callee} ${splice(required)}))`;
}

/** The method reads its parameters in order to pass them on, so none may be declared ignored. */
function softenIgnore(declaration: Value): Value {
  const specifiers = elementsOf(declaration)
    .slice(1)
    .map((specifier) =>
      isForm(specifier, cl('IGNORE')) ? new Cons(cl('IGNORABLE'), specifier.cdr) : specifier,
    );
  return lisp`(declare ${splice(specifiers)})`;
}

function isSafe(declarations: Value[], environment: Environment): boolean {
  const qualities = declarations
    .flatMap(elementsOf)
    .filter((each) => isForm(each, cl('OPTIMIZE')))
    .flatMap(elementsOf);
  const safety = qualities.findLast(
    (quality) => quality === cl('SAFETY') || isForm(quality, cl('SAFETY')),
  );
  return (safety === undefined ? environment.policy.safety : (elementsOf(safety)[1] ?? 3)) === 3;
}

/**
 * `(%method-linker name lambda-list . body)` is a function that takes the next method's function,
 * the list of next methods and the method, and returns the function that runs the body.
 */
export function expandMethodLinker(
  [name, lambdaList, ...body]: Value[],
  environment: Environment,
): Value {
  const { declarations, forms } = parseBody(body, true);
  const items = allowingOtherKeys(properElements(lambdaList, 'lambda list'));
  const [next, nextMethods, method, given] = ['NEXT', 'NEXT-METHODS', 'METHOD', 'ARGUMENTS'].map(
    temporary,
  );

  const withNextMethod = (original: Forwarding, inner: Value[]): Value => {
    const checked = isSafe(declarations, environment)
      ? lisp`(%check-next-arguments ${method} ${forwardingCall(lisp`#'list`, original)} ${given})`
      : given;
    return lisp`
      (flet ((call-next-method (&rest ${given})
               (if ${given} (apply ${next} ${checked}) ${forwardingCall(next, original)}))
             (next-method-p () (not (null ${nextMethods}))))
        (declare (inline call-next-method next-method-p)
                 (ignorable #'call-next-method #'next-method-p))
        ${splice(inner)})`;
  };

  const isNextMethodName = (atom: Value) =>
    atom === cl('CALL-NEXT-METHOD') || atom === cl('NEXT-METHOD-P');
  const ignorable = lisp`(declare (ignorable ${splice(parseParameters(lambdaList).required)}))`;
  const prologue = [ignorable, ...declarations.map(softenIgnore)];
  let run: Value;
  if (someAtom(lambdaList, isNextMethodName)) {
    const rest = temporary('ARGUMENTS');
    const call = lisp`(apply (lambda ${arrayToList(items)} ${splice(prologue)} ${splice(forms)}) ${rest})`;
    run = lisp`(%named-lambda ${name} (&rest ${rest}) ${withNextMethod({ required: [], optional: [], rest }, [call])})`;
  } else {
    const parameters = analyze(items);
    // The body may assign to its parameters, and the next method still gets the originals.
    const copies: Value[] = [];
    const copy = (variable: Value): Value => {
      const original = temporary('ORIGINAL');
      copies.push(list(original, variable));
      return original;
    };
    const original: Forwarding = {
      required: parameters.required.map(copy),
      optional: parameters.optional.map(([variable, supplied]) => [copy(variable), copy(supplied)]),
      rest: parameters.rest && copy(parameters.rest),
    };
    run = lisp`(%named-lambda ${name} ${arrayToList(parameters.lambdaList)}
                 ${splice(prologue)}
                 (let ${arrayToList(copies)} ${withNextMethod(original, forms)}))`;
  }
  return lisp`(lambda (${next} ${nextMethods} ${method})
                (declare (function ${next}) (ignorable ${method}))
                ${run})`;
}
