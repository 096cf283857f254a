import { isFunctionDefined } from '../control/index.ts';
import {
  Cons,
  clPackage,
  globalMacros,
  LispSymbol,
  systemPackage,
  type Value,
} from '../core/index.ts';
import { outputObject } from '../printer/index.ts';
import type { LispStream } from '../streams/index.ts';
import { type Layout, type ListWriter, listLayout, NO_PARENTHESES } from './list-writer.ts';
import { breakBlock, indentBlock } from './logical-block.ts';

type Steps = (form: ListWriter) => void;

const LOOP_CLAUSE =
  /^(AND|WITH|FOR|INITIALLY|FINALLY|DO(ING)?|(COLLECT|APPEND|NCONC|COUNT)(ING)?|SUM(MING)?|M(AX|IN)IMIZ(E|ING)|IF|WHEN|UNLESS|END|WHILE|UNTIL|REPEAT|ALWAYS|NEVER|THEREIS)$/;

const READER_PREFIXES: Record<string, string | undefined> = {
  QUOTE: "'",
  FUNCTION: "#'",
  '%QUASIQUOTE': '`',
  '%UNQUOTE': ',',
  '%UNQUOTE-SPLICING': ',@',
  '%UNQUOTE-NSPLICING': ',.',
};

function standardName(symbol: Value): string {
  const isStandard =
    symbol instanceof LispSymbol && (symbol.home === clPackage || symbol.home === systemPackage);
  return isStandard ? symbol.name : '';
}

/** The macro characters that read as this list, if any. */
function readerPrefix(form: Value): string | undefined {
  const isPair = form instanceof Cons && form.cdr instanceof Cons && form.cdr.cdr === null;
  return isPair ? READER_PREFIXES[standardName(form.car)] : undefined;
}

function prefixed(form: Value, stream: LispStream): void {
  const prefix = readerPrefix(form) as string;
  const operand = ((form as Cons).cdr as Cons).car;
  const isAmbiguous = prefix === ',' && operand instanceof LispSymbol && /^[@.]/.test(operand.name);
  stream.writeText(isAmbiguous ? ', ' : prefix);
  outputObject(operand, stream);
}

function elementAt(form: ListWriter, index: number): Value {
  let { rest } = form.cursor;
  for (let step = 0; step < index && rest instanceof Cons; step++) rest = rest.cdr;
  return rest instanceof Cons ? rest.car : null;
}

function filled(items: Value, stream: LispStream): void {
  listLayout((list) => list.items('fill'))(items, stream);
}

function linear(form: ListWriter): void {
  form.items('linear');
}

function call(form: ListWriter): void {
  form.item().space('fill').align().items('fill');
}

function stacked(form: ListWriter): void {
  form.item().space('fill').align().items('mandatory');
}

function lambdaList(parameters: Value, stream: LispStream): void {
  const required = listLayout(linear);
  let parameter = required;
  const next: Layout = (item) => {
    const marker = /^&(OPTIONAL|AUX|KEY|REST|BODY)$/.exec(standardName(item))?.[1];
    if (marker === 'REST' || marker === 'BODY') parameter = required;
    else if (marker) parameter = defaulted(marker === 'KEY' ? keywordAndVariable : lambdaList);
    breakBlock(stream, marker ? 'linear' : 'fill');
    parameter(item, stream);
  };
  listLayout((list) => {
    while (list.item(next).hasMore) list.space();
  })(parameters, stream);
}

function defaulted(variable: Layout): Layout {
  return listLayout((parameter) => parameter.item(variable).rest('linear'));
}

function keywordAndVariable(names: Value, stream: LispStream): void {
  listLayout((list) => list.item().space('fill').item(lambdaList).rest('fill'))(names, stream);
}

function body(form: ListWriter, layout?: Layout): void {
  form.indent(1).rest('linear', layout);
}

/** An operator and a first argument that is indented further than the body. */
function header(form: ListWriter, layout?: Layout): ListWriter {
  return form.item().indent(3).space('fill').item(layout);
}

function statements(form: ListWriter): void {
  const statement: Layout = (item, stream) => {
    indentBlock(stream, item instanceof Cons ? 1 : 0, false);
    breakBlock(stream, 'linear');
    outputObject(item, stream);
  };
  while (form.hasMore) form.space().item(statement);
}

function bindingForm(form: ListWriter, binding: Steps): void {
  form
    .item()
    .space('miser')
    .item(listLayout((list) => list.items('linear', listLayout(binding))));
  form.indent(1).newline('mandatory').items('linear');
}

function localFunction(definition: ListWriter): void {
  const parameters: Layout = (list, stream) => {
    lambdaList(list, stream);
    definition.indent(1);
    breakBlock(stream, 'mandatory');
  };
  header(definition, parameters).items('linear');
}

function localFunctions(form: ListWriter): void {
  const hasBody = (((form.cursor.rest as Cons).cdr as Partial<Cons> | null)?.cdr ?? null) !== null;
  if (hasBody) bindingForm(form, localFunction);
  else form.item().space().item();
}

function definition(form: ListWriter, hasQualifier = false): void {
  form.item().space('miser').align().item();
  if (hasQualifier) form.space().item();
  body(form.space('fill').item(lambdaList));
}

function assignments(form: ListWriter): void {
  const pairs = listLayout((list) => {
    while (list.hasMore) list.item().indent(2).space('fill').item().indent(0).space('mandatory');
  }, NO_PARENTHESES);
  if (form.item().space('miser').hasMore) pairs(form.cursor.rest, form.cursor.stream);
}

function iteration(form: ListWriter): void {
  const variable = listLayout((spec) => spec.item().space('miser').align().items('linear'));
  const variables = listLayout((list) => list.item(variable).lines(variable));
  statements(form.item().space().align().item(variables).space('linear').item(listLayout(linear)));
}

function loop(form: ListWriter): void {
  if (elementAt(form, 1) instanceof Cons) {
    stacked(form);
    return;
  }
  form.item().space().align().item();
  const word: Layout = (item, stream) => {
    if (item instanceof LispSymbol && LOOP_CLAUSE.test(item.name)) breakBlock(stream, 'mandatory');
    outputObject(item, stream);
  };
  while (form.hasMore) form.space().item(word);
}

function packageDefinition(form: ListWriter): void {
  const option = listLayout((list) => list.item().space().align().newline('miser').items('linear'));
  header(form).indent(1).lines(option);
}

/** A macro with this many parameters before its `&body`. */
function macroCall(form: ListWriter, leading: number): void {
  form.item().indent(3);
  if (leading > 0) form.space().item();
  for (let index = 1; index < leading; index++) form.newline('mandatory').item();
  form.indent(1).lines();
}

/** Standard operators, by their names. */
const STANDARD_STEPS: [RegExp, Steps][] = [
  [
    /^(BLOCK|CATCH|THROW|RETURN-FROM|WHEN|UNLESS|EVAL-WHEN|UNWIND-PROTECT|PROG1|MULTIPLE-VALUE-(CALL|PROG1|SETQ)|DEF(VAR|PARAMETER|CONSTANT|STRUCT)|PPRINT-LOGICAL-BLOCK|PRINT-UNREADABLE-OBJECT|WITH-(SIMPLE-RESTART|.*-STRING|OPEN-.*|.*-ITERATOR|COMPILATION-UNIT))$/,
    (form) => body(header(form)),
  ],
  [/^(PROGN|LOCALLY|TIME|STEP|WITH-STANDARD-IO-SYNTAX)$/, linear],
  [/^(PROG2|MULTIPLE-VALUE-BIND)$/, (form) => body(header(form).space('linear').item())],
  [/^PROGV$/, (form) => body(form.item().indent(3).space('linear').item().space('linear').item())],
  [
    /^DESTRUCTURING-BIND$/,
    (form) => body(form.item().indent(3).space('linear').item(lambdaList).space('linear').item()),
  ],
  [/^LAMBDA$/, (form) => body(header(form, lambdaList))],
  [/^(LET\*?|SYMBOL-MACROLET)$/, (form) => bindingForm(form, linear)],
  [/^(FLET|LABELS|MACROLET)$/, localFunctions],
  [/^DEF(UN|MACRO|TYPE|SETF|INE-SETF-EXPANDER|INE-MODIFY-MACRO)$/, definition],
  [/^DEFMETHOD$/, (form) => definition(form, !(elementAt(form, 2) instanceof Cons))],
  [/^DEFPACKAGE$/, packageDefinition],
  [/^IF$/, (form) => form.item().space().align().items('mandatory')],
  [/^DECLA(RE|IM)$/, stacked],
  [/^P?SET[QF]$/, assignments],
  [
    /^[CE]?CASE$/,
    (form) =>
      body(
        header(form),
        listLayout((clause) => clause.item(filled).rest('linear')),
      ),
  ],
  [/^[CE]?TYPECASE$/, (form) => body(header(form), listLayout(linear))],
  [/^TAGBODY$/, (form) => statements(form.item())],
  [/^PROG\*?$/, (form) => statements(form.item().space('miser').item(filled))],
  [/^DO\*?$/, iteration],
  [
    /^DO(LIST|TIMES|-.*SYMBOLS)$/,
    (form) =>
      statements(
        header(
          form,
          listLayout((spec) => spec.item().space('fill').align().items('linear')),
        ),
      ),
  ],
  [/^LOOP$/, loop],
  [/^(QUOTE|FUNCTION)$/, (form) => form.items('fill')],
  [/^(RESTART-(CASE|BIND)|HANDLER-BIND|DEFINE-METHOD-COMBINATION)$/, (form) => macroCall(form, 1)],
  [
    /^(WITH-(SLOTS|ACCESSORS|CONDITION-RESTARTS)|DEFGENERIC|DEFINE-COMPILER-MACRO)$/,
    (form) => macroCall(form, 2),
  ],
  [/^DEFINE-CONDITION$/, (form) => macroCall(form, 3)],
  // A bundle may not have these macros and special operators, which are laid out like calls.
  [
    /^(AND|OR|COND|THE|GO|LOOP-FINISH|CALL-METHOD|PPRINT-(POP|EXIT.*)|RETURN|ASSERT|CHECK-TYPE|DEFCLASS|DEFINE-SYMBOL-MACRO|(IN|DE)CF|POP|PUSH(NEW)?|(REM|ROTATE|SHIFT)F|HANDLER-CASE|IGNORE-ERRORS|IN-PACKAGE|LOAD-TIME-VALUE|MULTIPLE-VALUE-LIST|NTH-VALUE|FORMATTER|(UN)?TRACE)$/,
    call,
  ],
];

const macroBodyPositions = new WeakMap<LispSymbol, number>();

/** Records how many parameters come before `&body` in a macro's lambda list. */
export function noteMacroBody(name: LispSymbol, position: number | null): null {
  if (position === null) macroBodyPositions.delete(name);
  else macroBodyPositions.set(name, position);
  return null;
}

const standardLayouts = new Map<string, Layout | undefined>();

function standardLayout(name: string): Layout | undefined {
  if (!standardLayouts.has(name)) {
    const steps = STANDARD_STEPS.find(([names]) => names.test(name))?.[1];
    standardLayouts.set(name, steps && listLayout(steps));
  }
  return standardLayouts.get(name);
}

export function layoutOfList(form: Cons): Layout {
  const operator = form.car;
  if (readerPrefix(form) !== undefined) return prefixed;
  if (!(operator instanceof LispSymbol)) return filled;
  const leading = macroBodyPositions.get(operator);
  if (leading !== undefined) return listLayout((writer) => macroCall(writer, leading));
  const isOperator = isFunctionDefined(operator) || globalMacros.has(operator);
  return standardLayout(standardName(operator)) ?? (isOperator ? listLayout(call) : filled);
}
