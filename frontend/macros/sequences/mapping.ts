import { lisp, T, type Value } from '../../../runtime-js/core/index.ts';
import type { Transform } from '../../macro-table.ts';
import {
  callOf,
  isFunctionName,
  isLiteralFunction,
  literalKeywords,
  type Transforms,
} from './call-syntax.ts';
import { Loop } from './loops.ts';

// A call with a literal function becomes a loop around that function's body, in which closed-over
// variables stay local and exits need no throw.

function listMapping(over: 'elements' | 'tails', action: 'add' | 'join' | 'ignore'): Transform {
  return ([fn, ...lists]) => {
    if (!isLiteralFunction(fn) || lists.length === 0) return undefined;
    const loop = new Loop();
    const first = loop.variable('LIST', lists[0]);
    const args = [first, ...lists.slice(1)].map((list) =>
      over === 'tails' ? loop.tailsOf(list) : loop.elementsOfList(list),
    );
    if (action === 'ignore') return loop.build(callOf(fn, ...args), first);
    const collector = loop.collector();
    const result =
      action === 'add' ? lisp`(%truly-the list ${collector.result})` : collector.result;
    return loop.build(collector[action](callOf(fn, ...args)), result);
  };
}

/** Every form is evaluated before any of the sequences is looked at. */
export function parallelElements(loop: Loop, sequences: Value[]): Value[] {
  const variables = sequences.map((form) => loop.variable('SEQUENCE', form));
  return variables.map((sequence) => loop.elementsOf(sequence));
}

function quantifier(test: (result: Value, loop: Loop) => Value, otherwise: Value): Transform {
  return ([fn, ...sequences]) => {
    if (!isLiteralFunction(fn) || sequences.length === 0) return undefined;
    const loop = new Loop();
    const result = loop.element('RESULT', callOf(fn, ...parallelElements(loop, sequences)));
    return loop.build(test(result, loop), otherwise);
  };
}

function maphash([fn, tableForm, ...extra]: Value[]): Value | undefined {
  if (!isLiteralFunction(fn) || tableForm === undefined || extra.length > 0) return undefined;
  const loop = new Loop();
  const table = loop.variable('TABLE', tableForm);
  const slot = loop.variable('SLOT', -1);
  const call = callOf(
    fn,
    lisp`(%hash-key-at ${table} ${slot})`,
    lisp`(%hash-value-at ${table} ${slot})`,
  );
  const body = lisp`(if (< (setq ${slot} (%next-hash-slot ${table} (+ ${slot} 1))) 0) ${loop.finish} ${call})`;
  return loop.build(body, null);
}

function reduce([fn, sequence, ...rest]: Value[]): Value | undefined {
  const options = literalKeywords(rest, ['key', 'initial-value']);
  if (!isLiteralFunction(fn) || sequence === undefined || options === undefined) return undefined;
  const { key, 'initial-value': initial } = options;
  if (key !== undefined && !isLiteralFunction(key)) return undefined;
  // An empty sequence then needs the function a second time, so it must be just a name.
  if (initial === undefined && !isFunctionName(fn)) return undefined;
  const loop = new Loop();
  const source = loop.variable('SEQUENCE', sequence);
  const result = loop.variable('RESULT', initial ?? null);
  const element = loop.elementsOf(source);
  const next = key === undefined ? element : loop.element('KEY', callOf(key, element));
  const combined = callOf(fn, result, next);
  if (initial !== undefined) return loop.build(lisp`(setq ${result} ${combined})`, result);
  const isStarted = loop.variable('STARTED', null);
  const step = lisp`(setq ${result} (if ${isStarted} ${combined} ${next}) ${isStarted} t)`;
  return loop.build(step, lisp`(if ${isStarted} ${result} (%reduce-nothing ${fn}))`);
}

export const mappingTransforms: Transforms = [
  ['mapcar', listMapping('elements', 'add')],
  ['mapcan', listMapping('elements', 'join')],
  ['mapc', listMapping('elements', 'ignore')],
  ['maplist', listMapping('tails', 'add')],
  ['mapcon', listMapping('tails', 'join')],
  ['mapl', listMapping('tails', 'ignore')],
  ['some', quantifier((result, loop) => lisp`(if ${result} ${loop.exit(result)})`, null)],
  ['notany', quantifier((result, loop) => lisp`(if ${result} ${loop.exit(null)})`, T)],
  ['every', quantifier((result, loop) => lisp`(if ${result} nil ${loop.exit(null)})`, T)],
  ['notevery', quantifier((result, loop) => lisp`(if ${result} nil ${loop.exit(T)})`, null)],
  ['maphash', maphash],
  ['reduce', reduce],
];
