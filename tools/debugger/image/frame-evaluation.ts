// Reads, evaluates and prints in the scope of a form of the stopped program.

import { evaluate } from '../../../frontend/index.ts';
import { temporary } from '../../../frontend/syntax.ts';
import {
  $handlers,
  $package,
  $printCircle,
  $printLength,
  $printLevel,
  $printReadably,
  arrayToList,
  collectValues,
  currentPackage,
  findPackageNamed,
  findSymbolIn,
  functionCell,
  type LispFunction,
  LispSymbol,
  lisp,
  prin1Text,
  readForm,
  StringInputStream,
  setFunction,
  simpleError,
  splice,
  sys,
  T,
  type Value,
  withBindings,
} from '../../../runtime-js/index.ts';
import { printedName } from '../../common/written-functions.ts';
import type { Site, SymbolName } from '../protocol.ts';
import type { Activation } from './activation.ts';

const LOCAL = sys('%LOCAL');
const BRIEF_LENGTH = 20;
const BRIEF_LEVEL = 5;

export function installLocalAccess(): void {
  setFunction(LOCAL, (accessor, index) => (accessor as LispFunction)(index));
  setFunction(functionCell(lisp`(setf ${LOCAL})`), (value, accessor, index) =>
    (accessor as LispFunction)(index, value),
  );
}

/** The program's handlers have no say in the debugger's work, and data may be circular. */
export function withFrameBindings<Result>(site: Site | undefined, body: () => Result): Result {
  const home = (site && findPackageNamed(site.home)) ?? currentPackage();
  return withBindings(
    [
      [$handlers, null],
      [$package, home],
      [$printCircle, T],
      [$printReadably, null],
    ],
    body,
  );
}

export function briefText(value: Value): string {
  return withBindings(
    [
      [$printLength, BRIEF_LENGTH],
      [$printLevel, BRIEF_LEVEL],
    ],
    () => prin1Text(value),
  );
}

function symbolFor({ name, home }: SymbolName): LispSymbol {
  const owner = findPackageNamed(home);
  return (owner && findSymbolIn(name, owner)) ?? new LispSymbol(name, null);
}

export function localsOf({ site, accessor }: Activation): [name: string, value: Value][] {
  // A symbol that only ever names a variable does not exist until someone reads its name.
  const nameOf = (local: SymbolName) => printedName(symbolFor(local)).replace(/^#:/, '');
  return site.locals.map((local, index) => [nameOf(local), (accessor as LispFunction)(index)]);
}

function readAll(text: string): Value[] {
  const stream = new StringInputStream(text);
  const forms: Value[] = [];
  for (let form = readForm(stream, undefined); form !== undefined; ) {
    forms.push(form);
    form = readForm(stream, undefined);
  }
  return forms.length > 0 ? forms : simpleError('There is no form to evaluate.');
}

/** The result evaluates the text in any activation of the site, and gives all its values. */
export function compileInScope(
  text: string,
  site: Site | undefined,
): (activation: Activation | undefined) => Value[] {
  const forms = readAll(text);
  const accessor = temporary('ACCESSOR');
  const definitions = (site?.locals ?? [])
    .map(symbolFor)
    .flatMap((name, index) =>
      name.kind === undefined ? [lisp`(${name} (${LOCAL} ${accessor} ${index}))`] : [],
    );
  const run = evaluate(lisp`
    (lambda (${accessor})
      (declare (ignorable ${accessor}))
      (symbol-macrolet ${arrayToList(definitions)} (progn ${splice(forms)})))`) as LispFunction;
  return (activation) => collectValues(run(activation?.accessor ?? null));
}
