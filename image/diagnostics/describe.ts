import { findAtom } from '../../frontend/analysis/atoms.ts';
import type { Diagnostic as Reported } from '../../frontend/diagnostics/report.ts';
import { isWritten, type Site, userMacroAt } from '../../frontend/diagnostics/sites.ts';
import { positionOf, type Span } from '../../ir/source.ts';
import { Cons, elementsOf, isProperList, LispSymbol, type Value } from '../../runtime-js/index.ts';
import type { Diagnostic, SourceRange } from '../protocol/diagnostic.ts';
import { render } from '../protocol/render-diagnostic.ts';
import { spellingHint } from './spelling.ts';

const LONGEST_CHAIN = 8;

function rangeOf({ source, start, end }: Span): SourceRange {
  const last = positionOf(source, end);
  return { ...positionOf(source, start), endLine: last.line, endColumn: last.column };
}

/** The reader knows only where its fault begins. */
function widened(span: Span): Span {
  if (span.end > span.start) return span;
  const [token = ''] = /^[^\s()]+|^[()]/.exec(span.source.text.slice(span.start)) ?? [];
  return { ...span, end: span.start + token.length };
}

/** Outermost first. */
function pathTo(innermost: Site | undefined): Site[] {
  const path: Site[] = [];
  for (let site = innermost; site !== undefined; site = site.parent) path.push(site);
  return path.reverse();
}

function operatorName({ form }: Site): string {
  const operator = form instanceof Cons ? form.car : form;
  return operator instanceof LispSymbol ? operator.name : '';
}

/** Of a symbol, of `(setf name)`, or of a name with options as `defstruct` has. */
function definedName(name: Value): string | undefined {
  if (name instanceof LispSymbol) return name.name;
  const [first, second] = isProperList(name) ? elementsOf(name) : [];
  if (!(first instanceof LispSymbol)) return undefined;
  return first.name === 'SETF' && second instanceof LispSymbol
    ? `(SETF ${second.name})`
    : first.name;
}

function definitionOn(path: readonly Site[]): string | undefined {
  const site = path.find((each) => each.isExpanded && operatorName(each).startsWith('DEF'));
  const args = site?.form instanceof Cons ? site.form.cdr : null;
  const name = args instanceof Cons ? definedName(args.car) : undefined;
  return site && name && `${operatorName(site)} ${name}`;
}

/** The macros between the innermost form that the user wrote and the fault. */
function macrosOn(path: readonly Site[]): string[] {
  const start = path.findLastIndex(isWritten);
  // The last site is the fault itself, even if it is a macro's form.
  const expanded = (start < 0 ? [] : path.slice(start, -1)).filter((site) => site.isExpanded);
  // That `setf` or `defun` is a macro explains nothing.
  const first = expanded.findIndex(userMacroAt);
  const names = (first < 0 ? [] : expanded.slice(first))
    .map(operatorName)
    .filter((name) => !name.startsWith('%'));
  return [...new Set(names)].slice(0, LONGEST_CHAIN);
}

/** Cuts a diagnostic's ties to the image, and adds what helps a reader. */
export function describeDiagnostic(reported: Reported): Diagnostic {
  const { severity, code, message, site, atom } = reported;
  const atomSpan = reported.span && atom && findAtom(reported.span, atom);
  const span = atomSpan ?? (reported.span && widened(reported.span));
  const path = pathTo(site);
  const described = {
    severity,
    code,
    message,
    ...(span && rangeOf(span)),
    definition: definitionOn(path),
    // What can be pointed at in the text did not come from a macro.
    macros: span === site?.span ? macrosOn(path) : [],
    hint: reported.hint ?? spellingHint(reported),
  };
  return { ...described, rendered: render(described, span) };
}
