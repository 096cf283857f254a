// Makes a listing, inside the compiler's image.

import { spanOf } from '../../../frontend/compilation.ts';
import { diagnosticHooks } from '../../../frontend/diagnostics/report.ts';
import { macroexpandAll } from '../../../frontend/index.ts';
import { SourceReader } from '../../../frontend/source-reader.ts';
import { convertProgram } from '../../../image/compile/convert.ts';
import { lowerUnit, optimizeUnit } from '../../../image/eval/compiler.ts';
import { notingFilesRead } from '../../../image/systems/files.ts';
import type { Unit } from '../../../ir/nodes.ts';
import { unitLines } from '../../../ir/printer.ts';
import type { Source, Span } from '../../../ir/source.ts';
import { forEachNode } from '../../../ir/traverse.ts';
import {
  $printCase,
  $printCircle,
  $printMiserWidth,
  $printPretty,
  $printRightMargin,
  $readEval,
  Cons,
  formatTo,
  keyword,
  LispSymbol,
  lispString,
  StringOutputStream,
  systemPackage,
  T,
  type Value,
  withBinding,
  withBindings,
  withExitPoint,
  withHandler,
} from '../../../runtime-js/index.ts';
import type { Listing, Mark, Pane, Stretch } from '../protocol.ts';
import { readableJavaScript } from './javascript.ts';

const EXPANSION_WIDTH = 76;

/** Indents a call like a definition, since a long operator would push its body far to the right. */
const AS_DEFINITION = '~:<~w~^ ~1i~w~^ ~_~@{~w~^ ~_~}~:>';

function stretchOf({ start, end }: Stretch): Stretch {
  return { start, end };
}

function printExpansion(expansion: Value): string {
  const operator = expansion instanceof Cons ? expansion.car : null;
  const isInternal = operator instanceof LispSymbol && operator.home === systemPackage;
  const print = (circle: Value): string => {
    const stream = new StringOutputStream();
    withBindings(
      [
        [$printPretty, T],
        [$printCircle, circle],
        [$printCase, keyword('DOWNCASE')],
        [$printRightMargin, EXPANSION_WIDTH],
        [$printMiserWidth, null],
      ],
      () => formatTo(stream, lispString(isInternal ? AS_DEFINITION : '~s'), [expansion]),
    );
    return stream.text;
  };
  // Labels are needed for circular constants, but on temporaries they are only clutter.
  const labelled = print(T);
  return /#\d+=(?!#:)/.test(labelled) ? labelled : print(null);
}

/** Reading a printed form back tells where each of its lists stands. NIL if it can't be read. */
function readBack(text: string): Value {
  const read = () => new SourceReader({ name: '', text }).next() ?? null;
  return withExitPoint((exit) =>
    withHandler(
      () => exit(null),
      () => withBinding($readEval, null, read),
    ),
  );
}

class ExpansionPane implements Pane {
  text = '';
  readonly marks: Mark[] = [];

  add(expansion: Value, origin: Span): void {
    const printed = printExpansion(expansion);
    const offset = this.text.length;
    const mark = ({ start, end }: Stretch, form: Stretch) =>
      this.marks.push({ start: offset + start, end: offset + end, form: stretchOf(form) });
    const seen = new Set<Value>();
    const pair = (form: Value, twin: Value): void => {
      let [one, other] = [form, twin];
      for (; one instanceof Cons && other instanceof Cons && !seen.has(other); ) {
        seen.add(other);
        const [written, shown] = [spanOf(one), spanOf(other)];
        if (shown && written?.source === origin.source) mark(shown, written);
        pair(one.car, other.car);
        [one, other] = [one.cdr, other.cdr];
      }
    };
    mark({ start: 0, end: printed.length }, origin);
    pair(expansion, readBack(printed));
    this.text += `${printed}\n\n`;
  }
}

function irPane(unit: Unit, source: Source): Pane {
  let text = '';
  const marks: Mark[] = [];
  // A node that a pass made belongs to the form of the node above it.
  const spans: (Span | undefined)[] = [];
  for (const line of unitLines(unit)) {
    const span = line.span?.source === source ? line.span : spans[line.depth - 1];
    spans[line.depth] = span;
    text += '  '.repeat(line.depth);
    const start = text.length;
    text += `${line.text}\n`;
    if (span) marks.push({ start, end: text.length - 1, form: stretchOf(span) });
  }
  return { text, marks };
}

export function listStages(source: Source): Omit<Listing, 'diagnostics'> {
  const expansion = new ExpansionPane();
  const inputs = new Set<string>();
  const [{ unit }] = notingFilesRead(inputs, () =>
    convertProgram([source], {
      onForm: (form, environment, span) =>
        span && expansion.add(macroexpandAll(form, environment), span),
    }).slice(-1),
  );
  const forms = new Map(expansion.marks.map(({ form }) => [form.start, form]));
  for (const { thunk } of unit.forms) {
    forEachNode(thunk.body, ({ span }) => {
      if (span?.source === source) forms.set(span.start, stretchOf(span));
    });
  }
  optimizeUnit(unit, { isFile: true, observer: diagnosticHooks.observer?.() });
  const ir = irPane(unit, source);
  const code = readableJavaScript(lowerUnit(unit));
  return {
    name: source.name,
    source: { text: source.text, marks: [...forms.values()].map((form) => ({ ...form, form })) },
    expansion: { text: expansion.text, marks: expansion.marks },
    ir,
    inputs: [...inputs],
    javascript: code,
  };
}
