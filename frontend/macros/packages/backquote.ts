import { arrayToList, Cons, lisp, splice, type Value } from '../../../runtime-js/core/index.ts';
import {
  DESTRUCTIVE_SPLICE_MARK,
  QUASIQUOTE_MARK,
  SPLICE_MARK,
  UNQUOTE_MARK,
} from '../../../runtime-js/index.ts';
import { properElements, syntaxError } from '../../syntax.ts';

// An inner backquote is copied as data, to be expanded when its own turn comes. So ,,@x leaves an
// unquote with any number of forms, and that stands for as many unquotes.

/** A form that gives one element of the list, or several to be appended or joined in place. */
interface Piece {
  readonly operator: 'list' | 'append' | 'nconc';
  readonly form: Value;
}

function operatorOf(mark: Value): Piece['operator'] | undefined {
  if (mark === UNQUOTE_MARK) return 'list';
  if (mark === SPLICE_MARK) return 'append';
  return mark === DESTRUCTIVE_SPLICE_MARK ? 'nconc' : undefined;
}

function quoted(datum: Value): Value {
  return lisp`(quote ${datum})`;
}

/** `tail` is the form for what follows the pieces, or undefined if nothing does. */
function assemble(pieces: Piece[], tail: Value | undefined): Value {
  let result = tail;
  for (let end = pieces.length; end > 0; ) {
    const { operator } = pieces[end - 1];
    let start = end - 1;
    while (start > 0 && pieces[start - 1].operator === operator) start--;
    const forms = pieces.slice(start, end).map((piece) => piece.form);
    if (result !== undefined) forms.push(result);
    if (operator === 'list') {
      result =
        result === undefined ? lisp`(list ${splice(forms)})` : lisp`(list* ${splice(forms)})`;
    } else if (forms.length === 1) {
      result = forms[0];
    } else {
      result =
        operator === 'append' ? lisp`(append ${splice(forms)})` : lisp`(nconc ${splice(forms)})`;
    }
    end = start;
  }
  return result ?? null;
}

/** `enclosing` holds the conses and vectors that lead here, by which a circle is noticed. */
function expandList(template: Cons, outerDepth: number, enclosing: Set<Value>): Value | undefined {
  const pieces: Piece[] = [];
  const cells: Cons[] = [];
  // The template from the last comma on is shared.
  let constantTail: Value = template;
  let pieceCount = 0;
  let tail: Value | undefined;
  let depth = outerDepth;
  let rest: Value = template;
  for (; rest instanceof Cons && !enclosing.has(rest); rest = rest.cdr) {
    const element = rest.car;
    if (operatorOf(element) !== undefined && depth-- === 0) break;
    if (element === QUASIQUOTE_MARK) depth++;
    enclosing.add(rest);
    cells.push(rest);
    const operator = element instanceof Cons && depth === 0 ? operatorOf(element.car) : undefined;
    if (operator === undefined) {
      const form = expandTemplate(element, depth, enclosing);
      pieces.push({ operator: 'list', form: form === undefined ? quoted(element) : form });
      if (form === undefined) continue;
    } else {
      for (const form of properElements((element as Cons).cdr, 'unquoted form'))
        pieces.push({ operator, form });
    }
    constantTail = rest.cdr;
    pieceCount = pieces.length;
  }
  if (depth < 0) tail = expandUnquote(rest as Cons);
  else if (!(rest instanceof Cons)) tail = expandTemplate(rest, depth, enclosing);
  for (const cell of cells) enclosing.delete(cell);
  if (tail !== undefined) return assemble(pieces, tail);
  if (constantTail === template) return undefined;
  return assemble(
    pieces.slice(0, pieceCount),
    constantTail === null ? undefined : quoted(constantTail),
  );
}

function expandUnquote(unquote: Cons): Value {
  if (unquote.car !== UNQUOTE_MARK) syntaxError('There is no list to splice ~s into.', unquote.cdr);
  const forms = properElements(unquote.cdr, 'unquoted form');
  return forms.length === 1 ? forms[0] : lisp`(append ${splice(forms)})`;
}

/** Undefined if the template has no comma at this depth, and so is a constant. */
function expandTemplate(template: Value, depth: number, enclosing: Set<Value>): Value | undefined {
  if (template instanceof Cons) return expandList(template, depth, enclosing);
  if (!Array.isArray(template) || enclosing.has(template)) return undefined;
  enclosing.add(template);
  const elements = expandTemplate(arrayToList(template), depth, enclosing);
  enclosing.delete(template);
  return elements === undefined ? undefined : lisp`(coerce ${elements} 'simple-vector)`;
}

export function expandBackquote([template]: Value[]): Value {
  const form = expandTemplate(template, 0, new Set());
  return form === undefined ? quoted(template) : form;
}
