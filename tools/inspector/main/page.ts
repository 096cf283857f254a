import { createHash } from 'node:crypto';
import { type Diagnostic, summarize } from '../../../image/protocol/diagnostic.ts';
import { escapeHtml } from '../../common/html.ts';
import { type Listing, lineOffsets, type Pane, type Stretch } from '../protocol.ts';
import { SCRIPT, STYLE } from './assets.ts';
import { javascriptPane } from './javascript-pane.ts';

const LISP_TOKENS =
  /(?<comment>;.*|#\|[\s\S]*?\|#)|(?<literal>"(?:[^"\\]|\\[\s\S])*"|#\\.\w*|(?<=[\s(])(?::[^\s()]+|-?\d[\w.+/-]*(?=[\s)])))|(?<keyword>(?<=\()(?:def[\w-]*|let\*?|if|when|unless|cond|loop|do\w*|lambda|block|tagbody|go|return[\w-]*|set[qf]|declare|flet|labels|progn|function)(?=\s))/gi;
const IR_TOKENS =
  /(?<type> : (?:[\w-]+|\(.*?\)+(?=,|$)))|(?<keyword>^ *(?:function|lambda|let|if|block|tagbody|go|return|assign)\b)|(?<literal>(?<=^ *constant ).*?(?= : |$))/gm;
const JAVASCRIPT_TOKENS =
  /(?<literal>"(?:[^"\\\n]|\\.)*"|\b(?:\d[\w.]*|null|undefined|true|false)\b)|(?<keyword>\b(?:function|const|let|if|else|for|while|do|return|break|continue|new|throw|try|catch|finally|switch|case|typeof|instanceof)\b)/g;

/** For each character: the form that it comes from, and its classes. */
interface Painting {
  readonly forms: (Stretch | undefined)[];
  readonly classes: string[];
}

function paint({ text, marks }: Pane, tokens: RegExp, notes: readonly Diagnostic[]): Painting {
  const forms = new Array<Stretch | undefined>(text.length).fill(undefined);
  const longestFirst = marks.toSorted(
    (one, other) => other.end - other.start - (one.end - one.start),
  );
  for (const { start, end, form } of longestFirst) forms.fill(form, start, end);
  const classes = new Array<string>(text.length).fill('');
  for (const { 0: token, index, groups = {} } of text.matchAll(tokens)) {
    const [name = ''] = Object.keys(groups).filter((key) => groups[key] !== undefined);
    classes.fill(name, index, index + token.length);
  }
  const lines = lineOffsets(text);
  for (const { line = 1, column = 1, endLine, endColumn = 1, severity } of notes) {
    const start = lines[line - 1] + column - 1;
    const end = endLine === line ? start + endColumn - column : (lines[line] ?? text.length);
    for (let at = start; at < end; at++) classes[at] += ` flagged ${severity}`;
  }
  return { forms, classes };
}

function renderRuns(text: string, { forms, classes }: Painting, from: number, to: number): string {
  // Indentation is part of no form, so that a highlight follows the shape of the code.
  const indented = from + (/^[ \t]*/.exec(text.slice(from, to))?.[0].length ?? 0);
  let html = text.slice(from, indented);
  for (let start = indented, end = start + 1; start < to; end++) {
    if (end < to && forms[end] === forms[start] && classes[end] === classes[start]) continue;
    const form = forms[start];
    const origin = form ? ` data-from="${form.start}" data-to="${form.end}"` : '';
    const names = classes[start] ? ` class="${classes[start].trim()}"` : '';
    html += `<span${names}${origin}>${escapeHtml(text.slice(start, end))}</span>`;
    start = end;
  }
  return html;
}

function renderNote({ severity, message, code, hint }: Diagnostic): string {
  const advice = hint ? `<br>${escapeHtml(hint)}` : '';
  return `<aside class="${severity}"><b>${severity}</b> ${escapeHtml(message)} <i>${code}</i>${advice}</aside>`;
}

function renderPane(
  id: string,
  title: string,
  pane: Pane,
  tokens: RegExp,
  notes: readonly Diagnostic[] = [],
) {
  const painting = paint(pane, tokens, notes);
  const text = pane.text.trimEnd();
  const rows = lineOffsets(text).map((from, index, offsets) => {
    const to = (offsets[index + 1] ?? text.length + 1) - 1;
    const here = notes.filter(({ line = 1 }) => line === index + 1).map(renderNote);
    return `<div>${renderRuns(text, painting, from, to)}</div>${here.join('')}`;
  });
  return `<section id="${id}"><h2>${title}</h2><div class="code" tabindex="0"><div class="lines">${rows.join('')}</div></div></section>`;
}

function allowance(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** A page that needs nothing else, and is allowed to load nothing else. */
export async function renderPage(listing: Listing): Promise<string> {
  const { name, source, expansion, ir, diagnostics } = listing;
  const javascript = await javascriptPane(listing);
  const notes = diagnostics.filter(({ file }) => file === name);
  const title = escapeHtml(name.replace(/^.*[/\\]/, ''));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${allowance(STYLE)}; script-src ${allowance(SCRIPT)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} - Conscribe inspector</title>
<style>${STYLE}</style>
<header><h1>${title}</h1><p>${summarize(notes)}</p><p class="help">Point at code to see its counterparts. Click to hold them, Escape to let go.</p></header>
<main>
${renderPane('source', 'Source', source, LISP_TOKENS, notes)}
${renderPane('expansion', 'Expansion', expansion, LISP_TOKENS)}
${renderPane('ir', 'IR, with inferred types', ir, IR_TOKENS)}
${renderPane('javascript', 'JavaScript', javascript, JAVASCRIPT_TOKENS)}
</main>
<script>${SCRIPT}</script>
</html>
`;
}
