import {
  Cons,
  elementsOf,
  isKeyword,
  isString,
  javascriptName,
  keyword,
  LispSymbol,
  lisp,
  lispString,
  type MemberKind,
  splice,
  stringText,
  toBoolean,
  type Value,
} from '../../../../runtime-js/index.ts';
import type { Environment } from '../../../environment.ts';
import { expandFully } from '../../../expand.ts';
import { parseBody, properElements, syntaxError, temporary } from '../../../syntax.ts';
import { boundedElements } from '../../control/forms.ts';
import { task } from '../coroutines.ts';
import { foreignDefinition } from '../modules.ts';
import { isSpread } from './spreading.ts';

interface Member {
  readonly kind: MemberKind;
  readonly isStatic: boolean;
  readonly isAsync: boolean;
  /** A name, or a form that gives the key. */
  readonly name: Value;
  /** Its first parameter receives `this`. */
  readonly lambdaList: Value;
  readonly body: Value[];
}

const KINDS: readonly MemberKind[] = ['constructor', 'method', 'get', 'set', 'field'];

/** For each class, its type as an export. */
export const classTypings = new Map<LispSymbol, string>();

function parseMember(clause: Value): Member {
  const items = properElements(clause, 'class member');
  const takes = (word: string) =>
    items[0] === keyword(word.toUpperCase()) && items.shift() !== undefined;
  const [isStatic, isAsync] = [takes('static'), takes('async')];
  const kind = KINDS.find(takes);
  if (
    kind === undefined ||
    (isAsync && kind !== 'method') ||
    (isStatic && kind === 'constructor')
  ) {
    return syntaxError('~s is not a member of a JavaScript class.', clause);
  }
  const name = kind === 'constructor' ? lispString(kind) : items.shift();
  if (!name) return syntaxError('The member ~s needs a name.', clause);
  if (kind === 'field') {
    if (items.length > 1) syntaxError('The field ~s has more than one initial value.', name);
    const lambdaList = lisp`(${temporary('THIS')})`;
    return {
      kind,
      isStatic,
      isAsync,
      name,
      lambdaList,
      body: items.length > 0 ? items : [lisp`js:undefined`],
    };
  }
  const [lambdaList = null, ...body] = items;
  const receiver = lambdaList instanceof Cons ? lambdaList.car : null;
  if (!(receiver instanceof LispSymbol) || receiver.name.startsWith('&')) {
    syntaxError('The member ~s needs a first parameter to receive `this`.', name);
  }
  return { kind, isStatic, isAsync, name, lambdaList, body };
}

function literalKey(name: Value): string | undefined {
  if (name instanceof LispSymbol) return javascriptName(name);
  return isString(name) ? stringText(name) : undefined;
}

/** A symbol macro for the start of the call that `js:super` stands for. */
const parentCall = () => lisp`%parent-call`;

export function expandSuper(args: Value[], environment: Environment): Value {
  const start = expandFully(parentCall(), environment);
  if (!(start instanceof Cons))
    return syntaxError('JS:SUPER is allowed only in a member of JS:DEFCLASS.');
  const [operator, ...first] = elementsOf(start);
  if (!args.some(isSpread)) return lisp`(${operator} ${splice(first)} ${splice(args)})`;
  return lisp`(apply #'${operator} ${splice(first)} (%spread-items (js:array ${splice(args)})))`;
}

function constructorCode({ lambdaList, body }: Member): Value {
  const { car: receiver, cdr: parameters } = lambdaList as Cons;
  const { declarations, forms } = parseBody(body, true);
  const construction = temporary('CONSTRUCTION');
  // The receiver stays a parameter for the sake of the declarations.
  return lisp`(js:method (${receiver} ${splice(elementsOf(parameters))})
                ${splice(declarations)}
                (let ((${construction} ${receiver}))
                  (declare (ignorable ${construction}))
                  (symbol-macrolet ((${receiver} (%constructed-instance ${construction}))
                                    (${parentCall()} (%call-parent-constructor ${construction})))
                    ${splice(forms)}
                    (values))))`;
}

function methodCode({ name, lambdaList, body, isAsync }: Member, identity: Value[]): Value {
  const { declarations, forms } = parseBody(body, true);
  const receiver = temporary('THIS');
  const named =
    name instanceof LispSymbol && !isKeyword(name)
      ? [lisp`(block ${name} ${splice(forms)})`]
      : forms;
  return lisp`(js:method ${lambdaList}
                ${splice(declarations)}
                (let ((${receiver} ${(lambdaList as Cons).car}))
                  (declare (ignorable ${receiver}))
                  (symbol-macrolet ((${parentCall()} (%call-parent-member ${splice(identity)} ${receiver})))
                    ${splice(isAsync ? [task(named)] : named)})))`;
}

function memberForm(member: Member, builder: Value): Value {
  const { kind, isStatic, name } = member;
  const [key, text] = [temporary('KEY'), literalKey(name)];
  const identity = [builder, toBoolean(isStatic), lispString(kind), key];
  const code = kind === 'constructor' ? constructorCode(member) : methodCode(member, identity);
  return lisp`(let ((${key} ${text === undefined ? name : lispString(text)}))
                (%add-js-member ${splice(identity)} ${code}))`;
}

/** What a parent contributes is not known, so such a class admits any property. */
function typingOf(members: Member[], hasParent: boolean): string {
  const side = (isStatic: boolean): string[] => {
    const lines = members.flatMap(({ kind, name, isAsync, ...member }) => {
      const key = literalKey(name);
      if (member.isStatic !== isStatic || kind === 'constructor' || key === undefined) return [];
      const result = isAsync ? 'Promise<any>' : 'any';
      return `${JSON.stringify(key)}${kind === 'method' ? `(...args: any[]): ${result}` : ': any'}`;
    });
    return [...new Set(lines), ...(hasParent ? ['[key: string]: any'] : [])];
  };
  return `: { ${[`new (...args: any[]): { ${side(false).join('; ')} }`, ...side(true)].join('; ')} }`;
}

export function expandDefclass([name, parents, ...clauses]: Value[]): Value {
  if (!(name instanceof LispSymbol)) return syntaxError('~s is not a symbol.', name);
  const parent = boundedElements(parents, 0, 1, 'list of parents');
  const members = clauses.slice(isString(clauses[0] ?? null) ? 1 : 0).map(parseMember);
  if (members.filter(({ kind }) => kind === 'constructor').length > 1) {
    syntaxError('The class ~s has more than one constructor.', name);
  }
  classTypings.set(name, typingOf(members, parent.length > 0));
  const builder = temporary('CLASS');
  const shown = lispString(javascriptName(name).replace(/^./u, (initial) => initial.toUpperCase()));
  // A static field's value may use the class, as it may in JavaScript.
  const isLate = ({ kind, isStatic }: Member) => kind === 'field' && isStatic;
  const formsOf = (some: Member[]) => splice(some.map((member) => memberForm(member, builder)));
  const fn = lisp`(let ((${builder} (%begin-js-class ${shown} ${splice(parent)})))
                    ${formsOf(members.filter((member) => !isLate(member)))}
                    (setf (fdefinition '${name}) (%js-class-function '${name} ${builder}))
                    ${formsOf(members.filter(isLate))}
                    #'${name})`;
  return lisp`(progn ${foreignDefinition(name, fn)} '${name})`;
}
