import {
  arrayToList,
  Cons,
  clPackage,
  isKeyword,
  keywordPackage,
  type LispSymbol,
  lisp,
  lispString,
  Package,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  builtInPackages,
  designatorText,
  findPackageNamed,
  findSymbolIn,
} from '../../../runtime-js/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';

interface Option {
  readonly key: LispSymbol;
  readonly args: Value[];
}

const NAME_OPTIONS = ['NICKNAMES', 'USE', 'SHADOW', 'EXPORT', 'INTERN', 'IMPLEMENT'];
const IMPORT_OPTIONS = ['IMPORT-FROM', 'SHADOWING-IMPORT-FROM'];
const SINGLE_OPTIONS = ['SIZE', 'DOCUMENTATION', 'LOCK'];

function nameString(designator: Value): Value {
  return lispString(
    designator instanceof Package ? `${designator.name}` : designatorText(designator),
  );
}

function parseLocalNickname(pair: Value): Value {
  const names = properElements(pair, 'local nickname');
  if (names.length !== 2) syntaxError('~s is not a list of a nickname and a package.', pair);
  return arrayToList(names.map(nameString));
}

function parseOption(option: Value): Option {
  const [key, ...args] = properElements(option, 'DEFPACKAGE option');
  if (isKeyword(key)) {
    const isImport = IMPORT_OPTIONS.includes(key.name) && args.length > 0;
    if (isImport || NAME_OPTIONS.includes(key.name)) return { key, args: args.map(nameString) };
    if (key.name === 'LOCAL-NICKNAMES') return { key, args: args.map(parseLocalNickname) };
    if (SINGLE_OPTIONS.includes(key.name) && args.length === 1) return { key, args };
  }
  return syntaxError('~s is not a DEFPACKAGE option.', option);
}

function symbolNames(options: Option[], name: string): Set<string> {
  const skipped = IMPORT_OPTIONS.includes(name) ? 1 : 0;
  const matching = options.filter(({ key }) => key.name === name);
  return new Set(matching.flatMap(({ args }) => args.slice(skipped).map(designatorText)));
}

function checkDisjoint(options: Option[], optionNames: string[]): void {
  const owners = new Map<string, string>();
  for (const option of optionNames) {
    for (const name of symbolNames(options, option)) {
      const other = owners.get(name);
      if (other !== undefined)
        syntaxError(`~s is under both :${other} and :${option}.`, lispString(name));
      owners.set(name, option);
    }
  }
}

/** Whether a package that the options use or import from has the symbol, or is not known yet. */
function mayComeFromOthers(symbol: LispSymbol, options: Option[]): boolean {
  return options
    .flatMap(({ key, args }) => {
      if (key.name === 'USE') return args;
      return IMPORT_OPTIONS.includes(key.name) ? args.slice(0, 1) : [];
    })
    .map((name) => findPackageNamed(designatorText(name)))
    .some((other) => other === undefined || findSymbolIn(symbol.name, other) === symbol);
}

/**
 * A built-in symbol exists in a bundle only once it is asked for. Each is given by its name and its
 * package's, since the symbol itself would link what it names.
 */
function builtInSymbolsNamed(options: Option[]): Value {
  const shadowed = symbolNames(options, 'SHADOW');
  const sources = builtInPackages.filter((each) => each !== keywordPackage);
  const symbols = ['EXPORT', 'INTERN', ...IMPORT_OPTIONS]
    .flatMap((option) => [...symbolNames(options, option)])
    .filter((name) => !shadowed.has(name))
    .flatMap((name) => sources.flatMap((source) => source.external.get(name) ?? []))
    .filter((symbol) => symbol.home === clPackage || mayComeFromOthers(symbol, options));
  return arrayToList(
    symbols.map(({ name, home }) => new Cons(lispString(name), lispString(home?.name as string))),
  );
}

export function expandDefpackage([name, ...forms]: Value[]): Value {
  const options = forms.map(parseOption);
  for (const single of SINGLE_OPTIONS) {
    if (options.filter(({ key }) => key.name === single).length > 1) {
      syntaxError(`DEFPACKAGE takes only one :${single} option.`);
    }
  }
  checkDisjoint(options, ['SHADOW', 'INTERN', ...IMPORT_OPTIONS]);
  checkDisjoint(options, ['INTERN', 'EXPORT']);
  const clauses = arrayToList(options.map(({ key, args }) => new Cons(key, arrayToList(args))));
  const definition = lisp`(eval-when (:compile-toplevel :load-toplevel :execute)
    (%define-package ${nameString(name)} '${clauses} '${builtInSymbolsNamed(options)}))`;
  const documentation = options.find(({ key }) => key.name === 'DOCUMENTATION');
  if (documentation === undefined) return definition;
  const defined = lisp`(find-package ${nameString(name)})`;
  return lisp`(progn ${definition} (%set-documentation ${defined} 't '${documentation.args[0]}) ${defined})`;
}
