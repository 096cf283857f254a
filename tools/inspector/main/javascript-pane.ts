import { readingMap } from '../../../backend/output/map-reader.ts';
import { encodeSourceMap } from '../../../backend/output/source-map.ts';
import { type Listing, lineOffsets, type Mark, type Pane } from '../protocol.ts';

/** A mapping gives only the start of its form, and holds up to the next one or the line's end. */
export async function javascriptPane({ name, source, javascript }: Listing): Promise<Pane> {
  const [codeLines, sourceLines] = [javascript.code, source.text].map(lineOffsets);
  const forms = new Map(source.marks.map(({ form }) => [form.start, form]));
  const marks: Mark[] = [];
  await readingMap(encodeSourceMap(javascript), (reader) =>
    reader.forEachStretch((origin, { line, column }, endColumn) => {
      const form = origin.source === name && forms.get(sourceLines[origin.line] + origin.column);
      const end = endColumn === undefined ? codeLines[line + 1] - 1 : codeLines[line] + endColumn;
      if (form) marks.push({ start: codeLines[line] + column, end, form });
    }),
  );
  return { text: javascript.code, marks };
}
