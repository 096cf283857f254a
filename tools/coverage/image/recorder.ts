// Runs in the compiler's image, and puts counters in the code that it converts.

import * as js from '../../../backend/lowering/estree.ts';
import { addOpenCoder } from '../../../backend/lowering/primitives/index.ts';
import { held } from '../../../backend/lowering/representations.ts';
import { $compilation, currentCompilation, spanOf } from '../../../frontend/compilation.ts';
import type { Environment } from '../../../frontend/environment.ts';
import { type Instrumenter, instrumentation } from '../../../frontend/instrumentation.ts';
import { observedSpanOf, observeRequest } from '../../../image/instrumentation/scope.ts';
import type { Observer, Tool } from '../../../image/jobs/tool.ts';
import type { JobRequest } from '../../../image/protocol/jobs.ts';
import { operation, sequence } from '../../../ir/build.ts';
import type { Lambda, Node, NodeOf } from '../../../ir/nodes.ts';
import { addPrimitives } from '../../../ir/primitives.ts';
import { positionOf, type Source, type Span } from '../../../ir/source.ts';
import { type Cons, cl, type Value } from '../../../runtime-js/index.ts';
import { writtenFunction } from '../../common/written-functions.ts';
import { COVERAGE, type FileCoverage, type Stretch } from '../protocol.ts';

/** A global, because the program runs in another image than the one that compiles it. */
const COUNTS = 'conscribeCounts';

/** The operators whose tests count as branches even when they are not lists of the source. */
const CONDITIONALS = 'IF WHEN UNLESS COND AND OR CASE CCASE ECASE TYPECASE CTYPECASE ETYPECASE';

interface Counted {
  readonly span: Span;
  /** The index of its first counter. */
  readonly counter: number;
  readonly name: string;
}

/** A form that is converted more than once keeps its counters, so each kind is kept by position. */
type Counters = Record<'forms' | 'functions' | 'branches', Map<string, Counted>>;

interface OpenForm {
  readonly span: Span;
  readonly isConditional: boolean;
  tests: number;
}

class CoverageRecorder implements Instrumenter {
  readonly counts: number[] = [];
  private readonly files = new Map<string, Counters & { source: Source }>();
  private readonly conditionals = new Set<Value>(CONDITIONALS.split(' ').map(cl));
  /** The innermost form of the source that is being converted. */
  private open: OpenForm | undefined;

  form(form: Cons, _environment: Environment, convert: () => Node): Node {
    const span = observedSpanOf(form);
    const outer = this.open;
    if (span) this.open = { span, isConditional: this.conditionals.has(form.car), tests: 0 };
    else if (spanOf(form)) this.open = undefined;
    try {
      const ordinal = this.open && form.car === cl('IF') ? this.open.tests++ : 0;
      const node = convert();
      // The form's position must stay with it when the counter's sequence is flattened.
      node.span ??= currentCompilation().span;
      if (form.car === cl('IF') && node.kind === 'if') this.countArms(form, node, ordinal);
      return span ? counting(this.counterFor('forms', span), node) : node;
    } finally {
      this.open = outer;
    }
  }

  functionBody(lambda: Lambda, _environment: Environment, body: Node): Node {
    const written = writtenFunction(lambda, body);
    return written
      ? counting(this.counterFor('functions', written.span, written.name), body)
      : body;
  }

  private countArms(form: Cons, node: NodeOf<'if'>, ordinal: number): void {
    const ownSpan = observedSpanOf((form.cdr as Cons).car);
    const span = ownSpan ?? (this.open?.isConditional ? this.open.span : undefined);
    if (span === undefined || node.test.kind === 'constant') return;
    const counter = this.counterFor('branches', span, ownSpan ? '' : String(ordinal));
    node.consequent = counting(counter, node.consequent);
    node.alternative = counting(counter + 1, node.alternative);
  }

  private counterFor(kind: keyof Counters, span: Span, name = ''): number {
    const { source } = span;
    const file = this.files.get(source.name) ?? {
      source,
      forms: new Map(),
      functions: new Map(),
      branches: new Map(),
    };
    this.files.set(source.name, file);
    const key = `${span.start} ${name}`;
    const known = file[kind].get(key);
    if (known !== undefined) return known.counter;
    const counter = this.counts.length;
    this.counts.push(...(kind === 'branches' ? [0, 0] : [0]));
    file[kind].set(key, { span, counter, name });
    return counter;
  }

  report(): FileCoverage[] {
    const { counts } = this;
    const list = <Fields>(kind: Map<string, Counted>, fieldsOf: (each: Counted) => Fields) =>
      [...kind.values()]
        .map((each) => ({ ...stretchOf(each.span), ...fieldsOf(each) }))
        .sort((first: Stretch, second: Stretch) => first.start - second.start);
    return [...this.files.values()].map(({ source, forms, functions, branches }) => ({
      name: source.name,
      text: source.text,
      forms: list(forms, ({ counter }) => ({ count: counts[counter] })),
      functions: list(functions, ({ counter, name }) => ({ name, count: counts[counter] })),
      branches: list(branches, ({ counter }) => ({
        whenTrue: counts[counter],
        whenFalse: counts[counter + 1],
      })),
    }));
  }
}

function stretchOf({ source, start, end }: Span): Stretch {
  const { line, column } = positionOf(source, start);
  return { start, end, line, column };
}

const COUNTING = [['%count', () => null, '() -> t', 'writes state']] as const;

declare module '../../../ir/primitive-names.ts' {
  interface PrimitiveLists {
    coverage: typeof COUNTING;
  }
}

function counting(index: number, node: Node): Node {
  return sequence([operation('%count', [], undefined, { index }), node]);
}

function installCounting(): void {
  addPrimitives(COUNTING);
  addOpenCoder('%count', ({ detail }, context) => {
    const counts = js.member(js.id('globalThis'), COUNTS);
    const argument = js.element(counts, js.literal(detail?.index ?? 0));
    context.emit(js.effect({ type: 'UpdateExpression', operator: '++', prefix: false, argument }));
    return held('value', js.literal(null));
  });
}

function recordCoverage(request: JobRequest): Observer<FileCoverage[]> {
  const recorder = new CoverageRecorder();
  const { counts } = recorder;
  observeRequest(request);
  installCounting();
  instrumentation.current = recorder;
  // What macros run counts. Loading a file for the sake of later ones does not, since the program
  // will load it again.
  const discarded: number[] = [];
  const get = () => ($compilation.value === null ? discarded : counts);
  Object.defineProperty(globalThis, COUNTS, { configurable: true, get });
  return {
    start: () => Object.defineProperty(globalThis, COUNTS, { value: counts }),
    finish: () => recorder.report(),
  };
}

export const coverageTool: Tool<never, FileCoverage[]> = { key: COVERAGE, observe: recordCoverage };
