import {
  arrayToList,
  Cons,
  cl,
  clPackage,
  elementsOf,
  isProperList,
  LispSymbol,
  lisp,
  list,
  splice,
  type Value,
} from '../runtime-js/index.ts';
import { addFunction, addVariable, declareIn } from './augment.ts';
import { formSpans, spanOf } from './compilation.ts';
import { isSpecialOperator } from './convert/operators.ts';
import { openLocally, openMacrolet, openSymbolMacrolet } from './convert/scopes.ts';
import type { Environment } from './environment.ts';
import { expandFully, expandOnce } from './expand.ts';
import { isForm, parseBody } from './syntax.ts';

const SCOPES = {
  LOCALLY: openLocally,
  MACROLET: openMacrolet,
  'SYMBOL-MACROLET': openSymbolMacrolet,
};

const STARTS_WITH_DATUM = ['BLOCK', 'RETURN-FROM', 'THE', 'EVAL-WHEN', 'GO', 'QUOTE'];

/** Expands every macro in a form, at any depth. Each new list has the position of the old. */
export function macroexpandAll(form: Value, environment: Environment): Value {
  const expansion = walkForm(form, environment);
  const span = spanOf(form);
  if (span && expansion instanceof Cons && !spanOf(expansion)) formSpans.set(expansion, span);
  return expansion;
}

function walkForm(given: Value, environment: Environment): Value {
  const form = expandFully(given, environment);
  if (!(form instanceof Cons) || !isProperList(form)) return form;
  const [head, ...args] = elementsOf(form);
  const isPlace = (arg: Value, index: number) =>
    index % 2 === 0 && expandOnce(arg, environment) !== undefined;
  if (head === cl('SETQ') && args.some(isPlace))
    return macroexpandAll(lisp`(setf ${splice(args)})`, environment);
  if (head instanceof Cons)
    return new Cons(walkLambda(head, 1, environment), arrayToList(walkAll(args, environment)));
  const isSpecial =
    head instanceof LispSymbol && head.home === clPackage && isSpecialOperator(head);
  return new Cons(
    head,
    arrayToList(isSpecial ? walkSpecial(head.name, args, environment) : walkAll(args, environment)),
  );
}

function walkAll(forms: Value[], environment: Environment): Value[] {
  return forms.map((form) => macroexpandAll(form, environment));
}

function walkBody(body: Value[], scope: Environment): Value[] {
  const { declarations, forms } = parseBody(body, true);
  const inner = declareIn(scope, declarations);
  return [...body.slice(0, body.length - forms.length), ...walkAll(forms, inner)];
}

function shadow(name: Value, scope: Environment): void {
  if (name instanceof LispSymbol && name.kind !== 'constant') addVariable(name, scope);
}

function walkBinding(binding: Value, environment: Environment, scope: Environment): Value {
  if (!(binding instanceof Cons)) {
    shadow(binding, scope);
    return binding;
  }
  const [name, ...rest] = elementsOf(binding);
  const walked = [...walkAll(rest.slice(0, 1), environment), ...rest.slice(1)];
  for (const each of [name instanceof Cons ? elementsOf(name)[1] : name, ...rest.slice(1)])
    shadow(each, scope);
  return list(name, ...walked);
}

/** `start` is the index of the lambda list. */
function walkLambda(definition: Value, start: number, environment: Environment): Value {
  const parts = elementsOf(definition);
  const scope = environment.extend();
  const parameters = elementsOf(parts[start]).map((each) => walkBinding(each, scope, scope));
  return list(
    ...parts.slice(0, start),
    arrayToList(parameters),
    ...walkBody(parts.slice(start + 1), scope),
  );
}

function walkSpecial(name: string, args: Value[], environment: Environment): Value[] {
  const scope = environment.extend();
  const [first, ...body] = args;
  switch (name) {
    case 'FUNCTION':
      return isForm(first, cl('LAMBDA')) ? [walkLambda(first, 1, environment)] : args;
    case 'LET':
    case 'LET*': {
      const seen = name === 'LET' ? environment : scope;
      const bindings = elementsOf(first).map((each) => walkBinding(each, seen, scope));
      return [arrayToList(bindings), ...walkBody(body, scope)];
    }
    case 'FLET':
    case 'LABELS': {
      for (const each of elementsOf(first)) addFunction((each as Cons).car, scope);
      const seen = name === 'FLET' ? environment : scope;
      return [
        arrayToList(elementsOf(first).map((each) => walkLambda(each, 1, seen))),
        ...walkBody(body, scope),
      ];
    }
    case 'LOCALLY':
    case 'MACROLET':
    case 'SYMBOL-MACROLET': {
      const inner = SCOPES[name](args, environment);
      return [
        ...args.slice(0, args.length - inner.forms.length),
        ...walkAll(inner.forms, inner.environment),
      ];
    }
    case 'TAGBODY':
      return args.map((item) => {
        const walked = item instanceof Cons ? macroexpandAll(item, environment) : item;
        return item instanceof Cons && !(walked instanceof Cons) ? lisp`(progn ${walked})` : walked;
      });
    default: {
      const skipped = STARTS_WITH_DATUM.includes(name) ? 1 : 0;
      return [...args.slice(0, skipped), ...walkAll(args.slice(skipped), environment)];
    }
  }
}
