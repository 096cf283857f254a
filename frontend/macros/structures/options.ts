import {
  Cons,
  isKeyword,
  isSymbol,
  LispSymbol,
  symbolAsValue,
  type Value,
} from '../../../runtime-js/core/index.ts';
import {
  currentPackage,
  designatorText,
  internIn,
  simpleError,
} from '../../../runtime-js/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';

export interface ConstructorOption {
  readonly name: Value;
  /** Undefined for a constructor that takes a keyword for each slot. */
  readonly lambdaList?: Value;
}

export interface StructureOptions {
  readonly name: LispSymbol;
  accessorPrefix: string | null;
  constructors: ConstructorOption[];
  copier: Value;
  predicate: Value;
  parent: LispSymbol | null;
  slotOverrides: Value[];
  /** The `:type` option, or NIL for a structure that is a class. */
  representation: Value;
  isNamed: boolean;
  initialOffset: number;
  printer?: { readonly takesDepth: boolean; readonly designator: Value };
}

export function internHere(text: string): Value {
  return symbolAsValue(internIn(text, currentPackage()));
}

function symbolArgument(value: Value): LispSymbol | null {
  return isSymbol(value) ? value : syntaxError('~s is not a symbol, in DEFSTRUCT.', value);
}

/** The options that may be written as a bare keyword. */
const BARE_OPTIONS = ['CONC-NAME', 'CONSTRUCTOR', 'COPIER', 'PREDICATE', 'NAMED'];

function applyOption(options: StructureOptions, key: LispSymbol, args: Value[]): void {
  const [argument] = args;
  const isGiven = args.length > 0;
  const limit = key.name === 'INCLUDE' ? Infinity : key.name === 'CONSTRUCTOR' ? 2 : 1;
  if (args.length > limit) syntaxError('The DEFSTRUCT option ~s has too many arguments.', key);
  switch (key.name) {
    case 'CONC-NAME':
      options.accessorPrefix = isGiven && argument !== null ? designatorText(argument) : null;
      break;
    case 'CONSTRUCTOR':
      options.constructors.push({
        name: isGiven ? symbolArgument(argument) : internHere(`MAKE-${options.name.name}`),
        lambdaList: args[1],
      });
      break;
    case 'COPIER':
      if (isGiven) options.copier = symbolArgument(argument);
      break;
    case 'PREDICATE':
      if (isGiven) options.predicate = symbolArgument(argument);
      break;
    case 'INCLUDE':
      options.parent = symbolArgument(argument ?? null) ?? syntaxError(':INCLUDE needs a name.');
      options.slotOverrides = args.slice(1);
      break;
    case 'TYPE':
      options.representation = argument ?? syntaxError(':TYPE needs a type.');
      break;
    case 'NAMED':
      options.isNamed = true;
      break;
    case 'INITIAL-OFFSET':
      if (typeof argument !== 'number' || argument < 0) {
        syntaxError(':INITIAL-OFFSET needs a non-negative integer.');
      }
      options.initialOffset = argument;
      break;
    case 'PRINT-FUNCTION':
    case 'PRINT-OBJECT':
      if (options.printer) syntaxError('A structure can have only one printer option.');
      options.printer = { takesDepth: key.name === 'PRINT-FUNCTION', designator: argument ?? null };
      break;
    case 'PURE':
      break;
    default:
      syntaxError('~s is not a DEFSTRUCT option.', key);
  }
}

/** Stands for a default name, which is interned only if the function is to be defined. */
const DEFAULT_NAME = 0;

export function parseOptions(header: Value): StructureOptions {
  const [name, ...given] =
    header instanceof Cons ? properElements(header, 'option list') : [header];
  if (!(name instanceof LispSymbol)) return syntaxError('~s cannot name a structure.', name);
  const options: StructureOptions = {
    name,
    accessorPrefix: `${name.name}-`,
    constructors: [],
    copier: DEFAULT_NAME,
    predicate: DEFAULT_NAME,
    parent: null,
    slotOverrides: [],
    representation: null,
    isNamed: false,
    initialOffset: 0,
  };
  const seen = new Set<Value>();
  for (const option of given) {
    const [key, ...args] = option instanceof Cons ? properElements(option, 'option') : [option];
    if (!isKeyword(key) || (key === option && !BARE_OPTIONS.includes(key.name))) {
      return syntaxError('~s is not a DEFSTRUCT option.', option);
    }
    if (seen.has(key)) syntaxError('The DEFSTRUCT option ~s appears more than once.', key);
    if (key.name !== 'CONSTRUCTOR') seen.add(key);
    applyOption(options, key, args);
  }
  checkCombination(options);
  if (options.constructors.length === 0) {
    options.constructors.push({ name: internHere(`MAKE-${name.name}`) });
  }
  options.constructors = options.constructors.filter((option) => option.name !== null);
  if (options.copier === DEFAULT_NAME) options.copier = internHere(`COPY-${name.name}`);
  if (options.predicate === DEFAULT_NAME) {
    const isRecognizable = options.representation === null || options.isNamed;
    options.predicate = isRecognizable ? internHere(`${name.name}-P`) : null;
  }
  return options;
}

function checkCombination(options: StructureOptions): void {
  if (options.representation === null) {
    if (options.initialOffset > 0) syntaxError(':INITIAL-OFFSET needs the :TYPE option.');
  } else if (options.printer) {
    syntaxError('A structure with the :TYPE option cannot have a printer.');
  } else if (!options.isNamed && options.predicate instanceof LispSymbol) {
    simpleError('A structure with the :TYPE option needs :NAMED to have a predicate.');
  }
}
