import { type LispSymbol, lisp, list, splice, type Value } from '../../../runtime-js/core/index.ts';
import { temporary } from '../../syntax.ts';
import { soleMember, type Test } from './formulas.ts';
import { type DecisionNode, findJoins, nodesInOrder } from './graph.ts';
import type { Term } from './terms.ts';

/** The forms for the terms that have been read, by key. */
type Scope = ReadonlyMap<string, Value>;

/** Where the results of one use of a deconstructor are kept, so that no object is taken apart twice. */
interface Memo {
  readonly caller: LispSymbol;
  readonly object: LispSymbol;
  readonly fields: LispSymbol[];
}

function termsOf(node: DecisionNode): readonly Term[] {
  return 'test' in node ? [node.test.term] : node.terms;
}

function testForm(test: Test, subject: Value): Value {
  if (test.kind === 'truth') return subject;
  const member = soleMember(test.type);
  return member === undefined
    ? lisp`(typep ${subject} '${test.type})`
    : lisp`(eql ${subject} '${member})`;
}

class Emitter {
  private readonly memos = new Map<string, Memo>();
  private readonly joins: Map<DecisionNode, DecisionNode>;
  private readonly labels = new Map<DecisionNode, LispSymbol>();
  private readonly root: DecisionNode;

  constructor(root: DecisionNode) {
    const order = nodesInOrder(root);
    this.root = root;
    this.joins = findJoins(order);
    for (const term of order.flatMap(termsOf)) this.makeMemos(term);
  }

  form(): Value {
    const body = this.node(this.root, new Map());
    const bindings = [...this.memos.values()].flatMap(({ object, fields }) => [
      lisp`(${object} (%undefined))`,
      ...fields.map((field) => list(field, null)),
    ]);
    return bindings.length === 0 ? body : lisp`(let (${splice(bindings)}) ${body})`;
  }

  private makeMemos({ inputs, field }: Term): void {
    for (const input of inputs) this.makeMemos(input);
    if (field === undefined || this.memos.has(field.callKey)) return;
    const fields = field.names.map((name) => temporary(name));
    this.memos.set(field.callKey, { caller: field.caller, object: temporary('OBJECT'), fields });
  }

  private node(node: DecisionNode, outer: Scope): Value {
    const isInline = 'test' in node && node.test.kind === 'truth' && !node.test.term.field;
    const terms = isInline ? node.test.term.inputs : termsOf(node);
    return this.reading(terms, outer, (scope) => {
      const variableOf = (term: Term): Value =>
        scope.get(term.key) ?? term.read(term.inputs.map(variableOf));
      if (!('test' in node)) return node.emit(variableOf);
      const joins = [...this.joins].flatMap(([join, above]) => (above === node ? [join] : []));
      for (const join of joins) this.labels.set(join, temporary('OTHERWISE'));
      const branches = node.branches.map((branch) => {
        const label = this.labels.get(branch);
        return label === undefined ? this.node(branch, scope) : lisp`(return-from ${label} nil)`;
      });
      const choice = lisp`(if ${testForm(node.test, variableOf(node.test.term))} ${splice(branches)})`;
      return joins.length === 0 ? choice : this.withJoins(choice, joins, scope);
    });
  }

  /** Each join follows a block, so that leaving the block reaches it. */
  private withJoins(choice: Value, joins: DecisionNode[], scope: Scope): Value {
    const done = temporary('DONE');
    let statements: Value[] = [];
    let last = choice;
    for (const join of joins) {
      const label = this.labels.get(join) ?? null;
      statements = [lisp`(block ${label} ${splice(statements)} (return-from ${done} ${last}))`];
      last = this.node(join, scope);
    }
    return lisp`(block ${done} ${splice(statements)} ${last})`;
  }

  /** Binds variables to those of `terms` that have none yet. */
  private reading(terms: readonly Term[], outer: Scope, body: (scope: Scope) => Value): Value {
    const scope = new Map(outer);
    const bindings: Value[] = [];
    const read = (term: Term): Value => {
      const known = scope.get(term.key);
      if (known !== undefined) return known;
      const inputs = term.inputs.map(read);
      const form = term.field ? this.fieldForm(term.field, inputs[0]) : term.read(inputs);
      if (term.isArgument) return form;
      const variable = temporary(term.name);
      bindings.push(list(variable, form));
      scope.set(term.key, variable);
      return variable;
    };
    for (const term of terms) read(term);
    return bindings.length === 0 ? body(scope) : lisp`(let* (${splice(bindings)}) ${body(scope)})`;
  }

  private fieldForm({ callKey, caller, index }: NonNullable<Term['field']>, object: Value): Value {
    const own = this.memos.get(callKey) as Memo;
    const copies = [...this.memos.values()]
      .filter((memo) => memo !== own && memo.caller === caller)
      .map((memo) => {
        const pairs = own.fields.flatMap((field, place) => [field, memo.fields[place]]);
        return lisp`((eq ${object} ${memo.object}) (setq ${splice(pairs)}))`;
      });
    return lisp`(progn
                  (unless (eq ${object} ${own.object})
                    (cond ${splice(copies)}
                          (t (multiple-value-setq (${splice(own.fields)}) (${caller} ${object}))))
                    (setq ${own.object} ${object}))
                  ${own.fields[index]})`;
  }
}

export function emitGraph(root: DecisionNode): Value {
  return new Emitter(root).form();
}
