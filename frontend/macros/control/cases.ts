import {
  Cons,
  cl,
  LispSymbol,
  lisp,
  splice,
  symbolNamed,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import type { MacroEntry } from '../../macro-table.ts';
import { properElements, syntaxError, temporary } from '../../syntax.ts';
import { type Branch, branchChain } from './conditionals.ts';
import { sequence } from './forms.ts';

/** What tells `case` from `typecase`. */
interface Family {
  readonly name: string;
  /** The keys or types that the head of a clause stands for. */
  alternatives(head: Value): Value[];
  test(key: Value, alternative: Value): Value;
  wantedType(alternatives: Value[]): Value;
  /** Heads that are allowed only in the last clause, where they match anything. */
  readonly defaults: readonly Value[];
}

const BY_KEY: Family = {
  name: 'case',
  alternatives: (head) =>
    head === null || head instanceof Cons ? properElements(head, 'key list') : [head],
  test: (key, alternative) => lisp`(eql ${key} '${alternative})`,
  wantedType: (keys) => lisp`(member ${splice([...new Set(keys)])})`,
  defaults: [T, cl('OTHERWISE')],
};

const BY_TYPE: Family = {
  name: 'typecase',
  alternatives: (head) => [head],
  test: (key, type) => (type === T ? T : lisp`(typep ${key} '${type})`),
  wantedType: (types) => lisp`(or ${splice(types)})`,
  defaults: [cl('OTHERWISE')],
};

interface Clause {
  readonly head: Value;
  readonly result: Value;
}

function parseClause(clause: Value): Clause {
  if (!(clause instanceof Cons)) syntaxError('The clause ~s is not a list.', clause);
  const [head, ...body] = properElements(clause, 'clause');
  return { head, result: sequence(body) };
}

function dispatch(
  family: Family,
  keyForm: Value,
  clauses: Clause[],
  otherwise: (key: Value) => Value,
): Value {
  const key = temporary(keyForm instanceof LispSymbol ? keyForm.name : 'KEY');
  const branches = clauses.map(({ head, result }): Branch => {
    const tests = family.alternatives(head).map((alternative) => family.test(key, alternative));
    return { test: tests.length === 1 ? tests[0] : lisp`(or ${splice(tests)})`, result };
  });
  return lisp`(let ((${key} ${keyForm}))
                (declare (ignorable ${key}))
                ${branchChain(branches, otherwise(key))})`;
}

function expandOpen(family: Family, [keyForm, ...forms]: Value[]): Value {
  const clauses = forms.map(parseClause);
  const index = clauses.findIndex(({ head }) => family.defaults.includes(head));
  if (index < 0) return dispatch(family, keyForm, clauses, () => null);
  if (index < clauses.length - 1) {
    syntaxError('Only the last clause may start with ~s.', clauses[index].head);
  }
  return dispatch(family, keyForm, clauses.slice(0, index), () => clauses[index].result);
}

function wantedType(family: Family, clauses: Clause[]): Value {
  return family.wantedType(clauses.flatMap(({ head }) => family.alternatives(head)));
}

function expandExhaustive(family: Family, [keyForm, ...forms]: Value[]): Value {
  const clauses = forms.map(parseClause);
  const operator = symbolNamed(`e${family.name}`);
  const fail = (key: Value) =>
    lisp`(%case-failure ${key} '${wantedType(family, clauses)} '${operator})`;
  return dispatch(family, keyForm, clauses, fail);
}

function expandCorrectable(family: Family, [place, ...forms]: Value[]): Value {
  const clauses = forms.map(parseClause);
  const done = temporary('DONE');
  const retry = temporary('RETRY');
  const wanted = wantedType(family, clauses);
  const correct = (key: Value) =>
    lisp`(progn (setf ${place} (%correctable-case-failure ${key} '${wanted} '${place}))
                (go ${retry}))`;
  const choice = dispatch(family, place, clauses, correct);
  return lisp`(block ${done} (tagbody ${retry} (return-from ${done} ${choice})))`;
}

export const caseMacros = [BY_KEY, BY_TYPE].flatMap((family): MacroEntry[] => [
  [family.name, 1, Infinity, (args) => expandOpen(family, args)],
  [`e${family.name}`, 1, Infinity, (args) => expandExhaustive(family, args)],
  [`c${family.name}`, 1, Infinity, (args) => expandCorrectable(family, args)],
]);
