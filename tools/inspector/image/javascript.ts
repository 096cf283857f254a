// A file's JavaScript in the order in which a reader wants it, which is not the order of loading.

import type { Chunk, LoweredUnit } from '../../../backend/chunks.ts';
import {
  concatenateCode,
  countLines,
  type MappedCode,
} from '../../../backend/output/mapped-code.ts';
import { printStatements } from '../../../backend/output/print.ts';
import type { TopLevelForm } from '../../../ir/nodes.ts';
import { definedFunction } from '../../../ir/operands.ts';
import { lambdasOf } from '../../../ir/passes/analyze.ts';
import { forEachNode } from '../../../ir/traverse.ts';
import { symbolLegend } from './symbol-legend.ts';

const HEADINGS = {
  written: '',
  generated: '// Definitions that macros wrote.\n',
  linking: '// What lets other code call these functions, and redefine them.\n',
  constants: '// Constants, each made once before the code that uses it.\n',
};

type Section = keyof typeof HEADINGS;

/** Whether any of its code comes from a smaller piece of the source than the whole form. */
function hasWrittenCode(form: TopLevelForm): boolean {
  const start = form.thunk.span?.start;
  let isFound = false;
  for (const { body } of lambdasOf(form)) {
    forEachNode(body, ({ span }) => {
      isFound ||= span !== undefined && span.start !== start;
    });
  }
  return isFound;
}

/** What a macro such as `defstruct`, which defines several functions, wrote by itself. */
function generatedForms(chunks: readonly Chunk[]): Set<TopLevelForm> {
  const forms = [...new Set(chunks.flatMap((chunk) => chunk.form ?? []))];
  const definitionCounts = new Map<number | undefined, number>();
  for (const { thunk } of forms.filter((form) => form.defines)) {
    definitionCounts.set(thunk.span?.start, (definitionCounts.get(thunk.span?.start) ?? 0) + 1);
  }
  const definesSeveral = ({ thunk }: TopLevelForm) =>
    (definitionCounts.get(thunk.span?.start) ?? 0) > 1;
  return new Set(forms.filter((form) => definesSeveral(form) && !hasWrittenCode(form)));
}

/** Whether a form's chunk only leads to one of its functions, or stands in for one. */
function isLinking({ fn }: Chunk, { functions, link, thunk }: TopLevelForm): boolean {
  if (fn === undefined) return definedFunction(thunk.body)?.kind === 'localFunction';
  const forwards =
    fn.isEntry && functions.some((other) => !other.isEntry && other !== link?.fallback);
  return forwards || fn === link?.fallback;
}

function sectionOf(chunk: Chunk, generated: ReadonlySet<TopLevelForm>): Section {
  const { form, role, exported, references } = chunk;
  const fillsInConstant = role === 'effect' && !exported && references.size > 0;
  if (form === undefined)
    return role === 'declaration' || fillsInConstant ? 'constants' : 'linking';
  if (generated.has(form)) return 'generated';
  return isLinking(chunk, form) ? 'linking' : 'written';
}

/** Leaves out the records that only evaluation reads, and the constants that only they use. */
function withoutRecords(chunks: readonly Chunk[]): Chunk[] {
  const declarers = new Map(chunks.flatMap((chunk) => chunk.declares.map((name) => [name, chunk])));
  const isConstant = ({ role, form }: Chunk) => role === 'declaration' && form === undefined;
  const kept = new Set(chunks.filter((chunk) => chunk.role !== 'metadata' && !isConstant(chunk)));
  for (const { references } of kept) {
    for (const name of references) kept.add(declarers.get(name) as Chunk);
  }
  return chunks.filter((chunk) => kept.has(chunk) && chunk.statements.length > 0);
}

/** A blank line sets off whatever takes more than one. */
function spaced(chunks: readonly Chunk[]): MappedCode {
  const printed = chunks.map(({ statements }) => printStatements(statements, { sourceMap: true }));
  const isLong = ({ code }: MappedCode) => countLines(code) > 1;
  return concatenateCode(
    printed.flatMap((part, index) =>
      index > 0 && (isLong(part) || isLong(printed[index - 1])) ? ['\n', part] : [part],
    ),
  );
}

function recordsNote(chunks: readonly Chunk[]): string {
  const count = chunks.filter(({ role }) => role === 'metadata').length;
  if (count === 0) return '';
  const records = count === 1 ? '1 record' : `${count} records`;
  return `// Left out: ${records} of macros, declarations or documentation. See \`conscribe compile\`.\n`;
}

export function readableJavaScript({ chunks, symbols = new Map() }: LoweredUnit): MappedCode {
  const generated = generatedForms(chunks);
  const shown = withoutRecords(chunks);
  const code = shown.filter(({ declares: [name] }) => !symbols.has(name));
  const sections = Object.entries(HEADINGS).flatMap(([section, heading]) => {
    const own = code.filter((chunk) => sectionOf(chunk, generated) === section);
    return own.length === 0 ? [] : [concatenateCode([heading, spaced(own)])];
  });
  const names = new Set(shown.flatMap(({ declares }) => declares));
  const legend = symbolLegend([...symbols].filter(([name]) => names.has(name)));
  const parts = [...sections, ...[legend, recordsNote(chunks)].filter(Boolean)];
  return concatenateCode(parts.flatMap((part, index) => (index > 0 ? ['\n', part] : [part])));
}
