import type { SwitchCase } from 'estree';
import type { NodeOf, Segment, Tag } from '../../ir/nodes.ts';
import { forEachNode } from '../../ir/traverse.ts';
import type { Context, Frame } from './context.ts';
import { EFFECT } from './destinations.ts';
import * as js from './estree.ts';
import { withExitPoint } from './exits.ts';
import { emitLanding } from './landings.ts';
import { lowerTo } from './statements.ts';

/** Who jumps to a segment. */
interface Arrivals {
  /** The first earlier segment that does, or Infinity. */
  firstFrom: number;
  /** The last segment of the loop that it heads, or -1. */
  loopEnd: number;
}

/** Each segment can add a level of nesting, and the engine's parser takes only so many. */
const MOST_NESTED_SEGMENTS = 200;

/** A jump back becomes `continue` and a jump forward `break`, unless one enters a loop's middle. */
export function lowerTagbody({ segments }: NodeOf<'tagbody'>, context: Context): void {
  const mayNest =
    segments.length <= MOST_NESTED_SEGMENTS && !segments.some(({ tag }) => tag.isNonLocal);
  const arrivals = mayNest && findArrivals(segments);
  if (!arrivals || entersLoop(arrivals)) lowerAsStateMachine(segments, context);
  else new StructuredTagbody(segments, arrivals, context).lower();
}

function entersLoop(arrivals: readonly Arrivals[]): boolean {
  return arrivals.some(({ loopEnd }, head) =>
    arrivals.slice(head + 1, loopEnd + 1).some(({ firstFrom }) => firstFrom < head),
  );
}

function findArrivals(segments: readonly Segment[]): Arrivals[] {
  const arrivals = segments.map(() => ({ firstFrom: Infinity, loopEnd: -1 }));
  const indices = new Map(segments.map(({ tag }, index) => [tag, index]));
  for (const [from, { body }] of segments.entries()) {
    forEachNode(body, (node) => {
      const to = node.kind === 'go' ? indices.get(node.tag) : undefined;
      if (to === undefined) return;
      if (to <= from) arrivals[to].loopEnd = from;
      else arrivals[to].firstFrom = Math.min(arrivals[to].firstFrom, from);
    });
  }
  // Loops that overlap are made to nest.
  for (let head = segments.length - 1; head >= 0; head--) {
    for (let inner = head + 1; inner <= arrivals[head].loopEnd; inner++) {
      arrivals[head].loopEnd = Math.max(arrivals[head].loopEnd, arrivals[inner].loopEnd);
    }
  }
  return arrivals;
}

type LoopFrame = Frame & { kind: 'loop' };

function jumpTo(
  loop: LoopFrame,
  type: 'BreakStatement' | 'ContinueStatement',
  context: Context,
): void {
  const isInnermost =
    context.frames.findLast(({ kind }) => kind === 'loop' || kind === 'switch') === loop;
  if (!isInnermost) loop.label ??= context.names.fresh('loop');
  context.emit(js.jump(type, isInnermost ? undefined : loop.label));
}

function isPlainJump(statement: js.Statement | undefined, type: string): boolean {
  return statement?.type === type && 'label' in statement && !statement.label;
}

/** `body` leaves the loop by running off its end. */
function loopStatement(frame: LoopFrame, body: js.Statement[]): js.Statement {
  if (isPlainJump(body.at(-1), 'ContinueStatement')) body.pop();
  else if (!js.endsAbruptly(body)) body.push(js.jump('BreakStatement'));
  const [first] = body;
  const opensWithExit =
    first?.type === 'IfStatement' &&
    !first.alternate &&
    isPlainJump(first.consequent, 'BreakStatement');
  const loop = opensWithExit
    ? js.loop(js.not(first.test), body.slice(1))
    : js.loop(js.literal(true), body);
  return frame.label === undefined ? loop : js.labeled(frame.label, loop);
}

class StructuredTagbody {
  private readonly segments: readonly Segment[];
  private readonly arrivals: readonly Arrivals[];
  private readonly context: Context;
  private readonly openLoops = new Map<number, LoopFrame>();
  /** For each segment, the label of the block that ends where it starts. */
  private readonly labels = new Map<number, string>();

  constructor(segments: readonly Segment[], arrivals: readonly Arrivals[], context: Context) {
    this.segments = segments;
    this.arrivals = arrivals;
    this.context = context;
  }

  lower(): void {
    const tags = new Map(this.segments.map(({ tag }, index) => [tag, () => this.jump(index, tag)]));
    const { context } = this;
    context.emitAll(
      context.within({ kind: 'tags', tags }, () =>
        context.emitAll(this.range(0, this.segments.length - 1)),
      ),
    );
  }

  private jump(to: number, tag: Tag): void {
    const { context } = this;
    const own = this.openLoops.get(to);
    const ending = [...this.openLoops].find(([head]) => this.arrivals[head].loopEnd === to - 1);
    if (own !== undefined) {
      jumpTo(own, 'ContinueStatement', context);
    } else if (ending !== undefined) {
      jumpTo(ending[1], 'BreakStatement', context);
    } else {
      this.labels.set(to, context.nameOf(tag));
      context.emit(js.jump('BreakStatement', context.nameOf(tag)));
    }
  }

  private range(first: number, last: number): js.Statement[] {
    const { context } = this;
    let statements: js.Statement[] = [];
    for (let index = first; index <= last; ) {
      const label = index > first ? this.labels.get(index) : undefined;
      if (label !== undefined) statements = [js.labeled(label, js.block(statements))];
      const { loopEnd } = this.arrivals[index];
      if (loopEnd < 0 || this.openLoops.has(index)) {
        const { body } = this.segments[index++];
        for (const statement of context.nested(() => lowerTo(body, EFFECT, context)))
          statements.push(statement);
        continue;
      }
      const frame: LoopFrame = { kind: 'loop' };
      const head = index;
      this.openLoops.set(head, frame);
      const body = context.within(frame, () => context.emitAll(this.range(head, loopEnd)));
      this.openLoops.delete(head);
      statements.push(loopStatement(frame, body));
      index = loopEnd + 1;
    }
    return statements;
  }
}

function lowerAsStateMachine(segments: readonly Segment[], context: Context): void {
  const state = context.names.fresh('state');
  const label = context.names.fresh('dispatch');
  const exit = segments.some(({ tag }) => tag.isNonLocal) ? context.names.fresh('tags') : undefined;
  const tags = new Map<Tag, () => void>();
  for (const [index, { tag }] of segments.entries()) {
    if (exit !== undefined) context.remoteTags.set(tag, { exit, state: index });
    tags.set(tag, () =>
      context.emitAll([
        js.assign(js.id(state), js.literal(index)),
        js.jump('ContinueStatement', label),
      ]),
    );
  }
  const lowerCases = (): void => {
    const cases = segments.map(
      ({ body }, index): SwitchCase => ({
        type: 'SwitchCase',
        test: js.literal(index),
        consequent: [js.block(context.nested(() => lowerTo(body, EFFECT, context)))],
      }),
    );
    context.emitAll([
      { type: 'SwitchStatement', discriminant: js.id(state), cases },
      js.jump('BreakStatement'),
    ]);
  };
  const lowerLoop = (): void => {
    const lowerBody = () => context.emitAll(context.within({ kind: 'tags', tags }, lowerCases));
    const resumption = { kind: 'assign', convention: 'value', name: state } as const;
    const body = context.within({ kind: 'loop' }, () =>
      exit === undefined ? lowerBody() : emitLanding(exit, resumption, context, lowerBody),
    );
    context.emitAll([
      js.declare('let', state, js.literal(0)),
      js.labeled(label, js.loop(js.literal(true), body)),
    ]);
  };
  if (exit === undefined) lowerLoop();
  else withExitPoint(exit, [], context, lowerLoop);
}
