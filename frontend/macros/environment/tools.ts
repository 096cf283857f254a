import { findPrimitive } from '../../../ir/primitives.ts';
import {
  arrayToList,
  cl,
  fdefinition,
  freshLineOn,
  functionName,
  globalMacros,
  isKeyword,
  LispSymbol,
  lisp,
  outputStream,
  prin1Text,
  splice,
  type Value,
} from '../../../runtime-js/index.ts';
import { nullEnvironment } from '../../environment.ts';
import { evaluateIn } from '../../evaluation.ts';
import { isForm, syntaxError } from '../../syntax.ts';

const EVALUATED_OPTION = /^(CONDITION|BREAK|PRINT)(-AFTER|-ALL)?$/;

function traceOption(key: LispSymbol, form: Value | undefined): Value {
  if (form === undefined) syntaxError('The TRACE option ~s has no value.', key);
  if (EVALUATED_OPTION.test(key.name))
    return lisp`(list ${key} '${form} (lambda () (progn ${form})))`;
  if (key.name === 'WHEREIN' || key.name === 'METHODS') return lisp`'(${key} ${form})`;
  return syntaxError('~s is not an option of TRACE.', key);
}

/** Options before the first name are for all names, and the others for the name that they follow. */
export function expandTrace(args: Value[]): Value {
  if (args.length === 0) return lisp`(%traced-functions)`;
  const shared: Value[] = [];
  const calls: Value[][] = [];
  for (let index = 0; index < args.length; index++) {
    const item = args[index];
    if (isKeyword(item)) (calls.at(-1) ?? shared).push(traceOption(item, args[++index]));
    else calls.push([lisp`'${item}`, ...shared]);
  }
  return lisp`(append ${splice(calls.map((call) => lisp`(%trace ${splice(call)})`))})`;
}

export function expandUntrace(names: Value[]): Value {
  return lisp`(%untrace '${arrayToList(names)})`;
}

function designatedFunction(designator: Value): object {
  if (typeof designator === 'function') return designator;
  if (isForm(designator, cl('LAMBDA'))) return evaluateIn(designator, nullEnvironment) as object;
  return globalMacros.get(designator as LispSymbol) ?? fdefinition(designator);
}

export function disassemble(designator: Value): null {
  const fn = designatedFunction(designator);
  const name = functionName(fn);
  const standard = name instanceof LispSymbol ? findPrimitive(name) : undefined;
  const stream = outputStream(undefined);
  freshLineOn(stream);
  stream.writeText(
    `// JavaScript for ${prin1Text(name ?? cl('LAMBDA'))}\n${standard?.implementation ?? fn}\n`,
  );
  return null;
}
