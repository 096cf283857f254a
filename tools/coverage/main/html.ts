import { escapeHtml } from '../../common/html.ts';
import {
  type BranchCoverage,
  type FileCoverage,
  formatTally,
  MEASURES,
  measure,
  type Stretch,
  type Tally,
} from '../protocol.ts';
import { lineCounts } from './lines.ts';

const STYLE = `
:root { color-scheme: light dark; --run: #2da44e33; --missed: #f8514955; --partial: #e3b34177; }
body { font: 15px/1.5 system-ui, sans-serif; margin: 2rem auto; max-width: 72rem; padding: 0 1rem; }
h2 { font-size: 1.1rem; margin-top: 2.5rem; }
table { border-collapse: collapse; }
.summary th, .summary td { padding: 0.25rem 2rem 0.25rem 0; text-align: left; }
.summary tbody tr, .summary tfoot tr { border-top: 1px solid #8884; }
.summary thead { text-transform: capitalize; }
meter { margin-right: 0.5rem; width: 5rem; }
.legend span { margin-right: 0.5rem; padding: 0.1rem 0.5rem; }
.source { border: 1px solid #8884; font: 13px/1.5 ui-monospace, monospace; width: 100%; }
.source th { background: #8881; color: #888; font-weight: normal; padding: 0 0.6rem;
  text-align: right; user-select: none; vertical-align: top; white-space: nowrap; }
.source td { overflow-wrap: anywhere; padding-left: 0.8rem; white-space: pre-wrap; width: 100%; }
.run { background: var(--run); }
.missed { background: var(--missed); text-decoration: underline wavy #f8514999; }
.partial { background: var(--partial); text-decoration: underline dotted; }
`;

interface Mark extends Pick<Stretch, 'start' | 'end'> {
  readonly style: 'run' | 'missed' | 'partial';
  readonly note: string;
}

function times(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}

function isOneSided({ whenTrue, whenFalse }: BranchCoverage): boolean {
  return whenTrue > 0 !== whenFalse > 0;
}

/** Outer marks come first, and of two with the same stretch the later is shown. */
function marksOf({ forms, functions, branches }: FileCoverage): Mark[] {
  const counted = (verb: string, { start, end, count }: Stretch & { count: number }): Mark =>
    count === 0
      ? { start, end, style: 'missed', note: `Never ${verb}` }
      : { start, end, style: 'run', note: `Was ${verb} ${times(count)}` };
  return [
    ...forms.map((form) => counted('run', form)),
    ...functions.map((each) => counted('called', each)),
    ...branches.filter(isOneSided).map(
      ({ start, end, whenTrue }): Mark => ({
        start,
        end,
        style: 'partial',
        note: `A test here was never ${whenTrue > 0 ? 'false' : 'true'}`,
      }),
    ),
  ].sort((first, second) => first.start - second.start || second.end - first.end);
}

/** `marks` has the innermost mark of each character of the file. */
function lineHtml(line: string, start: number, marks: readonly (Mark | undefined)[]): string {
  let at = line.length - line.trimStart().length;
  let html = line.slice(0, at);
  while (at < line.length) {
    const mark = marks[start + at];
    const from = at;
    while (at < line.length && marks[start + at] === mark) at++;
    const text = escapeHtml(line.slice(from, at));
    html += mark ? `<span class="${mark.style}" title="${mark.note}">${text}</span>` : text;
  }
  return html;
}

function sourceHtml(file: FileCoverage, index: number): string {
  const marks = new Array<Mark | undefined>(file.text.length);
  for (const mark of marksOf(file)) marks.fill(mark, mark.start, mark.end);
  const counts = lineCounts(file);
  let start = 0;
  const rows = file.text
    .replace(/\n$/, '')
    .split('\n')
    .map((line, at) => {
      const code = lineHtml(line, start, marks);
      const count = counts.has(at + 1) ? `${counts.get(at + 1)}×` : '';
      start += line.length + 1;
      return `<tr><th>${at + 1}</th><th>${count}</th><td>${code}</td></tr>\n`;
    });
  return `<h2 id="file-${index}">${escapeHtml(file.name)}</h2>
<table class="source">\n${rows.join('')}</table>\n`;
}

function tallyHtml(tally: Tally): string {
  const share = tally.total === 0 ? 1 : tally.covered / tally.total;
  return `<td><meter value="${share.toFixed(3)}"></meter>${formatTally(tally)}</td>`;
}

function summaryRow(heading: string, files: readonly FileCoverage[]): string {
  const cells = MEASURES.map((what) => tallyHtml(measure(files, what)));
  return `<tr><th>${heading}</th>${cells.join('')}</tr>\n`;
}

/** One page that needs no script and no other file. */
export function coverageHtml(files: readonly FileCoverage[]): string {
  const rows = files.map((file, index) =>
    summaryRow(`<a href="#file-${index}">${escapeHtml(file.name)}</a>`, [file]),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Coverage</title>
<style>${STYLE}</style>
<h1>Coverage</h1>
<table class="summary">
<thead><tr>${['file', ...MEASURES].map((heading) => `<th>${heading}</th>`).join('')}</tr></thead>
<tbody>\n${rows.join('')}</tbody>
<tfoot>${summaryRow('All files', files)}</tfoot>
</table>
<p class="legend"><span class="run">Run</span><span class="missed">Never run</span><span class="partial">A test that went only one way</span></p>
${files.map(sourceHtml).join('')}</html>
`;
}
