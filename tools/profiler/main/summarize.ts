import type { Profiler, Runtime } from 'node:inspector';
import type { SourcePosition } from '../../../image/protocol/failure.ts';
import type { ProfiledFunction } from '../api.ts';
import type { Frames } from './frames.ts';

interface Subject {
  readonly name: string;
  readonly position?: SourcePosition;
}

interface Samples {
  self: number;
  total: number;
  readonly runtime: Map<string, number>;
}

const TOP_LEVEL: Subject = { name: '(top level)' };

/** V8's names for time outside any function. Time spent waiting is left out. */
const ENGINE_STATES = new Map<string, Subject | undefined>([
  ['(garbage collector)', { name: '(garbage collector)' }],
  ['(program)', { name: '(engine)' }],
  ['(idle)', undefined],
]);

/** A recursive function is on the stack once, so that its total counts each sample once. */
function entering(subject: Subject, stack: readonly Subject[]): Subject[] {
  return [...stack.filter((outer) => outer !== subject), subject];
}

class Summary {
  readonly samples = new Map<Subject, Samples>();
  private readonly nodes: Map<number, Profiler.ProfileNode>;
  private readonly hits = new Map<number, number>();
  private readonly frames: Frames;

  constructor({ nodes, samples = [] }: Profiler.Profile, frames: Frames) {
    this.nodes = new Map(nodes.map((node) => [node.id, node]));
    this.frames = frames;
    for (const id of samples) this.hits.set(id, (this.hits.get(id) ?? 0) + 1);
  }

  /** `stack` has the Lisp functions above the node, and `callee` is what the last of them called. */
  visit(node: Profiler.ProfileNode, stack: Subject[], callee?: string): void {
    const { id, callFrame, children = [], positionTicks = [] } = node;
    const { functionName, url } = callFrame;
    let hits = this.hits.get(id) ?? 0;
    if (url === '' && ENGINE_STATES.has(functionName)) {
      const state = ENGINE_STATES.get(functionName);
      if (state !== undefined) this.credit(hits, [state]);
      return;
    }
    const own = this.frames.functionOf(callFrame);
    const inner = own ? entering(own, stack) : stack;
    for (const { line, ticks } of positionTicks) {
      const inlined = this.frames.inlinedAt(line - 1, callFrame);
      if (inlined === undefined) continue;
      const moved = Math.min(ticks, hits);
      this.credit(moved, entering(inlined, inner));
      hits -= moved;
    }
    const innerCallee = this.calleeWithin(callFrame, callee, stack.length > 0);
    this.credit(hits, inner.length > 0 ? inner : [TOP_LEVEL], innerCallee);
    for (const child of children) {
      this.visit(this.nodes.get(child) as Profiler.ProfileNode, inner, innerCallee);
    }
  }

  private calleeWithin(frame: Runtime.CallFrame, outer: string | undefined, isInFunction: boolean) {
    if (!isInFunction || this.frames.positionOf(frame) !== undefined) return undefined;
    return outer ?? (this.frames.calleeName(frame) || undefined);
  }

  private credit(hits: number, stack: readonly Subject[], callee?: string): void {
    if (hits === 0) return;
    for (const subject of stack) this.samplesOf(subject).total += hits;
    const innermost = this.samplesOf(stack[stack.length - 1]);
    innermost.self += hits;
    if (callee) innermost.runtime.set(callee, (innermost.runtime.get(callee) ?? 0) + hits);
  }

  private samplesOf(subject: Subject): Samples {
    const samples = this.samples.get(subject) ?? { self: 0, total: 0, runtime: new Map() };
    this.samples.set(subject, samples);
    return samples;
  }
}

/** Credits each sample to the innermost Lisp function on its stack. The busiest comes first. */
export function summarizeProfile(profile: Profiler.Profile, frames: Frames): ProfiledFunction[] {
  const summary = new Summary(profile, frames);
  summary.visit(profile.nodes[0], []);
  return [...summary.samples]
    .map(([{ name, position }, { self, total, runtime }]) => ({
      name,
      position,
      self,
      total,
      runtime: [...runtime]
        .map(([callee, samples]) => ({ name: callee, samples }))
        .sort((first, second) => second.samples - first.samples),
    }))
    .sort((first, second) => second.self - first.self || second.total - first.total);
}
