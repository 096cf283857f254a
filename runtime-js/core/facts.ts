// What a primitive does besides computing its result. Optimization and shaking trust these facts,
// so they must cover all the runtime code that it runs. The program's own code, which it may call,
// speaks for itself. Two things go without saying: any primitive may signal an error, and so run
// handlers, and one that takes a sequence or a type may call the code that defines a user's own.

/**
 * - `pure`: no effects, and the result depends only on immutable arguments, so it may be folded.
 * - `flushable`: no effects and calls no function it is given, but reads or allocates.
 * - `metadata`: records something that only the evaluator or introspection can observe, so a
 *   whole-program build that links neither may drop a top-level call.
 */
export type Effects = 'pure' | 'flushable' | 'metadata';

type Reads =
  /** It has no other fact, but may not be left out: it checks something, or signals. */
  | 'only reads'
  /** Whether any name, even a macro's, has a definition. */
  | 'reads definitions'
  /** What `metadata` primitives record. */
  | 'reads metadata'
  /** It finds restarts without being given their names. */
  | 'reads restarts'
  /** It returns strings from outside, which may be format controls. */
  | 'reads text'
  /** The clock, the files or the process. */
  | 'reads outside';

type Place =
  | 'conses'
  | 'strings'
  | 'bits'
  /** Any object, in any array. `Stores` says it more exactly. */
  | 'arrays'
  | 'tables'
  /** It makes or changes a structure whose type and slot are not in the code. */
  | 'structures'
  /** The one slot of a structure that the code names. */
  | 'a slot'
  | 'instances'
  | 'variables'
  /** Function cells whose names are not in the code. */
  | 'functions'
  /** Property lists, proclamations and documentation. */
  | 'symbols'
  | 'packages'
  /** Types, classes and conditions. */
  | 'types'
  /** Generic functions and the cells that hold them, their methods and their combinations. */
  | 'methods'
  /** Readtables and the pretty printer's tables. */
  | 'syntax'
  /** Something of the runtime's own, such as an iterator or a random state. */
  | 'state'
  /** Files, processes and timers. */
  | 'outside'
  /** JavaScript and the metaobject protocol may change or call whatever they can get hold of. */
  | 'objects';

/** What goes into a general array. The numbers are those of operands, from 0. */
type Stores =
  | `stores ${number | 'anything'} in ${number}`
  | `copies ${number} to ${number}`
  /** It moves or hides an array's elements, and adds none. */
  | 'reorders arrays';

type Calls =
  | 'calls arguments'
  /** Functions that the program has registered: methods, handlers, reports, printers, types. */
  | 'calls methods'
  /** It reads or writes a stream, and `calls methods` to do so. */
  | 'uses streams'
  /** It needs the compiler if it is given a lambda expression. */
  | 'evaluates lambdas';

/** The symbols that it can hand out, although the program's code does not have them as data. */
type Names =
  | 'names anything'
  | 'names keywords'
  /** The names of the program's structures, and the symbols in its declared types. */
  | 'names types'
  | 'names variables'
  | 'names functions'
  /** In notation. Only those that name standard functions need be listed. */
  | `names (${string})`;

export type Fact =
  | Effects
  | Reads
  | `writes ${Place}`
  | Stores
  | Calls
  | Names
  /** It fills the function cell that the code names. */
  | 'defines a function'
  /** It suspends or resumes a coroutine, with its special bindings. */
  | 'swaps bindings';

export const EFFECTS: readonly Effects[] = ['pure', 'flushable', 'metadata'];

/**
 * Most facts serve only a build. To keep the table small, the copy that is linked into programs has
 * the facts of just those entries of the runtime that have one of these.
 */
export const LINKED_FACTS: readonly Fact[] = [...EFFECTS, 'writes functions', 'names anything'];
