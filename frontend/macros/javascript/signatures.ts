// How a lambda list and its declarations look from JavaScript.

import { operation } from '../../../ir/build.ts';
import type { TypedParameter } from '../../../ir/javascript.ts';
import type { Node } from '../../../ir/nodes.ts';
import { DOUBLE_KINDS, FLOAT_KINDS, isOnly, Kind, type Type } from '../../../ir/types/lattice.ts';
import { approximate, dissectSpecifier } from '../../../ir/types/specifiers.ts';
import {
  Cons,
  cl,
  elementsOf,
  isProperList,
  type JsSignature,
  javascriptName,
  LispSymbol,
  lisp,
  type Optional,
  proclaimedFunctionTypes,
  type Steering,
  splice,
  symbolNamed,
  sys,
  T,
  type Value,
} from '../../../runtime-js/index.ts';
import { Declarations } from '../../convert/declarations.ts';
import { convert } from '../../convert/forms.ts';
import { keywordAndName, splitLambdaList } from '../../convert/lambdas.ts';
import type { Environment } from '../../environment.ts';
import { knownFunctions } from '../../known-functions.ts';
import type { Transform } from '../../macro-table.ts';
import { isForm, parseBody } from '../../syntax.ts';

/** Only the steerings that numbers and characters need. */
export function scalarSteering(type: Type): Steering | undefined {
  const kinds = type.kinds & ~Kind.NULL;
  if (kinds === Kind.CHARACTER) return 'character';
  if (kinds & Kind.INTEGER || !(kinds & FLOAT_KINDS)) return undefined;
  return kinds & DOUBLE_KINDS ? 'double' : 'single';
}

export function steeringOf(specifier: Value): Steering {
  if (dissectSpecifier(specifier).head === symbolNamed('js:object')) return 'raw';
  const { type } = approximate(specifier);
  if (type.kinds & Kind.CONS && isOnly(type, Kind.CONS | Kind.NULL)) return 'list';
  const isGeneral = (type.array?.element ?? 't') === 't';
  const isSequence = dissectSpecifier(specifier).standard === 'SEQUENCE';
  if (isSequence || (type.kinds === Kind.ARRAY && isGeneral)) return 'vector';
  return scalarSteering(type) ?? 'any';
}

/** The types that an `ftype` gives to the positional parameters, and to each keyword. */
function proclaimedTypes(proclaimed: Optional): { positional: Value[]; keys: Map<Value, Value> } {
  const items = elementsOf(dissectSpecifier(proclaimed ?? T).args[0] ?? null);
  const isEnd = (item: Value) => item === cl('&REST') || item === cl('&KEY');
  const end = items.some(isEnd) ? items.findIndex(isEnd) : items.length;
  const pairs = items.slice(end).map(elementsOf);
  return {
    positional: items.slice(0, end).filter((item) => item !== cl('&OPTIONAL')),
    keys: new Map(pairs.map(([key, type]) => [key, type])),
  };
}

/** A structure's constructor checks its parameters where it stores them. */
function slotTypesIn(form: Optional): Map<Value, Value> {
  if (!(form instanceof Cons && isProperList(form))) return new Map();
  if (form.car !== sys('%NEW-STRUCTURE')) return slotTypesIn(elementsOf(form).at(-1));
  const checks = elementsOf(form).filter((item) => isForm(item, cl('THE')));
  return new Map(checks.map(elementsOf).map(([, type, variable]) => [variable, type]));
}

export function describeParameters(
  [lambdaList, ...body]: readonly Value[],
  proclaimed?: Value,
): { signature: JsSignature; parameters: (TypedParameter & { specifier: Value })[] } {
  const sections = splitLambdaList(lambdaList);
  const headsOf = (marker: string) =>
    (sections.get(marker) ?? []).map((item) => (item instanceof Cons ? item.car : item));
  const declared = new Declarations(parseBody(body, true).declarations).types;
  const given = proclaimedTypes(proclaimed);
  const slotTypes = slotTypesIn(body.at(-1));
  const describe = (shown: Value, variable: Value, fallback: Optional) => {
    const specifier =
      declared.get(variable as LispSymbol) ?? fallback ?? slotTypes.get(variable) ?? T;
    const name = shown instanceof LispSymbol ? javascriptName(shown) : 'value';
    return { name, specifier, type: approximate(specifier).type, steering: steeringOf(specifier) };
  };
  const positional = [...headsOf(''), ...headsOf('&OPTIONAL')].map((variable, index) =>
    describe(variable, variable, given.positional[index]),
  );
  const keys = headsOf('&KEY')
    .map(keywordAndName)
    .map(([key, variable]) => ({ key, ...describe(key, variable, given.keys.get(key)) }));
  const signature: JsSignature = {
    parameters: positional.map(({ steering }) => steering),
    required: headsOf('').length,
    ...(sections.has('&KEY')
      ? { keys: keys.map(({ name, key, steering }) => [name, key?.name ?? 'NIL', steering]) }
      : sections.has('&REST') && { rest: true }),
  };
  return { signature, parameters: [...positional, ...keys] };
}

/** Undefined unless the form is a lambda expression or names a `defun`. */
function signatureOfForm(form: Value, environment: Environment): JsSignature | undefined {
  const named = isForm(form, cl('FUNCTION')) ? elementsOf(form)[1] : undefined;
  const lambda = named ?? form;
  if (isForm(lambda, cl('LAMBDA')) && isProperList(lambda) && lambda.cdr !== null) {
    return describeParameters(elementsOf(lambda.cdr)).signature;
  }
  if (!(named instanceof LispSymbol) || environment.findFunction(named)) return undefined;
  const parts = knownFunctions.get(named)?.parts.slice(1);
  return parts && describeParameters(parts, proclaimedFunctionTypes.get(named)).signature;
}

/** `(%with-js-signature function-form takes-this)` */
export function convertWithSignature([form, takesThis]: Value[], environment: Environment): Node {
  const fn = convert(form, environment);
  const plain = signatureOfForm(form, environment);
  if (plain === undefined) return fn;
  const described: JsSignature =
    takesThis === null
      ? plain
      : {
          ...plain,
          parameters: plain.parameters.slice(1),
          required: plain.required - 1,
          takesThis: true,
        };
  return operation('%with-js-signature', [fn], environment.policy, { signature: described });
}

/** Attaches to each function written as an argument what the function itself cannot show. */
export function describedArguments(args: Value[], environment: Environment): Value[] {
  return args.map((arg) => {
    const signature = signatureOfForm(arg, environment);
    const isNeeded = signature?.keys || signature?.parameters.some((each) => each !== 'any');
    return isNeeded ? lisp`(%with-js-signature ${arg} nil)` : arg;
  });
}

export const describingCallbacks: Transform = (args, environment, form) => {
  const described = describedArguments(args, environment);
  if (described.every((arg, index) => arg === args[index])) return undefined;
  const start = elementsOf(form).slice(0, -args.length);
  return lisp`(${splice(start)} ${splice(described)})`;
};
