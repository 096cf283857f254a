import { bindVariable, branch, constant, operation, read, sequence } from '../../build.ts';
import type { Operation } from '../../nodes.ts';
import { type Node, type TopLevelForm, Variable } from '../../nodes.ts';
import { rewriteBody } from '../../traverse.ts';
import { BOOLEAN, Kind, NULL, union } from '../../types/lattice.ts';
import { lambdasOf } from '../analyze.ts';
import { isTested, isUnboxedFloat, lateTrap, typed } from './operations.ts';

/** `(setf (slot object) result)`, perhaps under bindings for the result's operands. */
interface Store {
  readonly form: Node;
  readonly assignment: Operation;
  readonly result: Operation;
  /** The constant that the form gives, if it does not give the result. */
  readonly ending: Node[];
  /** Undefined if computing the result could do more than read slots, so that it has to come first. */
  readonly fieldsRead: ReadonlySet<string> | undefined;
}

function fieldOf({ detail }: Operation): string {
  return detail?.layout?.slots[detail.index ?? -1].field ?? '';
}

/** Whether the node has no effect and cannot signal. Notes the fields that it reads. */
function isSilent(node: Node, fieldsRead: Set<string>): boolean {
  if (node.kind === 'constant' || node.kind === 'read') return true;
  if (node.kind !== 'primitive') return false;
  const isSlot = node.primitive.name === '%structure-ref';
  if (isSlot) fieldsRead.add(fieldOf(node));
  return (isSlot || node.isTrapDeferred === true) && hasSilentOperands(node, fieldsRead);
}

function hasSilentOperands({ args }: Operation, fieldsRead: Set<string>): boolean {
  // Converting an operand of another type could signal.
  return args.every(
    (arg) =>
      (isUnboxedFloat(arg.type) || arg.type.kinds === Kind.STRUCTURE) && isSilent(arg, fieldsRead),
  );
}

function asStore(form: Node): Store | undefined {
  const fieldsRead = new Set<string>();
  let inner = form;
  let isQuiet = true;
  for (; inner.kind === 'let'; inner = inner.body) isQuiet &&= isSilent(inner.value, fieldsRead);
  const ending = inner.kind === 'sequence' ? inner.forms.slice(1) : [];
  if (ending.some(({ kind }) => kind !== 'constant')) return undefined;
  if (inner.kind === 'sequence') [inner] = inner.forms;
  if (inner.kind !== 'primitive' || inner.primitive.name !== '%structure-set') return undefined;
  const [object, result] = inner.args;
  if (object.kind !== 'read' || !isTested(result)) return undefined;
  if (!hasSilentOperands(result, fieldsRead)) return undefined;
  return { form, assignment: inner, result, ending, fieldsRead: isQuiet ? fieldsRead : undefined };
}

/** The bindings of `form`, around another body. */
function rebuilt(form: Node, body: Node): Node {
  if (form.kind !== 'let') return body;
  return typed(bindVariable(form.variable, form.value, rebuilt(form.body, body)), body.type);
}

function withOneTest(stores: readonly Store[]): Node {
  const variables = stores.map(({ result }) =>
    Object.assign(new Variable('result'), { type: result.type }),
  );
  const results = () => variables.map((variable) => typed(read(variable), variable.type));
  const storing = (values: Node[]) =>
    stores.map(({ assignment }, index) => ({
      ...assignment,
      args: [{ ...assignment.args[0] }, values[index]],
    }));
  const oneByOne = sequence(
    storing(stores.map(({ result }, index) => lateTrap(variables[index], result))),
  );
  const areFinite = typed(operation('%all-finite', results()), BOOLEAN);
  const test = typed(branch(areFinite, constant(null), oneByOne), union(NULL, oneByOne.type));
  return stores.reduceRight(
    (body, { form, result }, index) => {
      result.isTrapDeferred = true;
      return rebuilt(form, typed(bindVariable(variables[index], result, body), body.type));
    },
    sequence([test, ...storing(results()), ...stores[stores.length - 1].ending]),
  );
}

function groupStores(forms: readonly Node[]): Node[] {
  const grouped: Node[] = [];
  let run: Store[] = [];
  const endRun = (): void => {
    if (run.length > 0) grouped.push(run.length === 1 ? run[0].form : withOneTest(run));
    run = [];
  };
  for (const form of forms) {
    const store = asStore(form);
    const fields = store?.fieldsRead;
    if (!fields || run.some(({ assignment }) => fields.has(fieldOf(assignment)))) endRun();
    if (store) run.push(store);
    else grouped.push(form);
  }
  endRun();
  return grouped;
}

/**
 * Stores of floats into several slots, as in vector arithmetic, share a test. If that fails, they
 * are tested and made one by one, so that a trap leaves the slots as it would have.
 */
export function batchStoreTraps(form: TopLevelForm): void {
  for (const lambda of lambdasOf(form)) {
    rewriteBody(lambda, (node) => {
      if (node.kind === 'sequence') node.forms = groupStores(node.forms);
      return node;
    });
  }
}
