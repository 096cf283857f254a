import { UNREACHED } from '../../ir/inference/walker.ts';
import type { Node, TopLevelForm } from '../../ir/nodes.ts';
import { lambdasOf } from '../../ir/passes/analyze.ts';
import type { Span } from '../../ir/source.ts';
import { forEachChild } from '../../ir/traverse.ts';
import { isWritten, type Site, siteOfSpan } from '../diagnostics/sites.ts';

/** One copy of a form that the user wrote. Macros, inlining and specialization make several. */
export interface Copy {
  /** How many conditionals that a macro made of this form enclose the node being visited. */
  branches: number;
}

export interface Place {
  /** Undefined for code that was not read from a file. */
  readonly site: Site | undefined;
  readonly copy: Copy;
  /** Whether the node runs whenever the user's form does, or was written by the user. */
  readonly isCertain: boolean;
  /** Whether a form of the user's encloses the node. */
  isInside(span: Span): boolean;
}

export function siteOf(node: Node): Site | undefined {
  return siteOfSpan(node.span);
}

/** Visits the nodes that control can reach, parents first. */
export function walkReached(
  forms: readonly TopLevelForm[],
  visit: (node: Node, place: Place) => void,
): void {
  const open = new Map<Span | undefined, Copy>();
  const isInside = (span: Span) => open.has(span);
  const walk = (node: Node, outer: Site | undefined): void => {
    if (node.type === UNREACHED) return;
    const site = siteOf(node) ?? outer;
    const enclosing = site && open.get(site.span);
    const copy = enclosing ?? { branches: 0 };
    open.set(site?.span, copy);
    const isCertain = site === undefined || copy.branches === 0 || isWritten(site);
    visit(node, { site, copy, isCertain, isInside });
    forEachChild(node, (child) => {
      const step = node.kind === 'if' && child !== node.test ? 1 : 0;
      copy.branches += step;
      walk(child, site);
      copy.branches -= step;
    });
    if (enclosing === undefined) open.delete(site?.span);
  };
  for (const lambda of forms.flatMap(lambdasOf)) walk(lambda.body, undefined);
}

/** Reports one finding. */
export type Finding = () => void;

/** Holds findings back until it is known that they are true of every copy of a form. */
export class Consensus {
  private readonly votes = new Map<object, Map<string, Map<Copy, Finding | undefined>>>();

  /** `topic` tells apart the things that can be wrong with one form. */
  vote({ site, copy }: Place, topic: string, finding: Finding | undefined): void {
    const form = site?.span ?? copy;
    const topics = this.votes.get(form) ?? new Map<string, Map<Copy, Finding | undefined>>();
    const copies = topics.get(topic) ?? new Map<Copy, Finding | undefined>();
    copies.set(copy, copies.get(copy) ?? finding);
    this.votes.set(form, topics.set(topic, copies));
  }

  report(): void {
    for (const topics of this.votes.values()) {
      for (const copies of topics.values()) {
        const findings = [...copies.values()];
        if (!findings.includes(undefined)) findings[0]?.();
      }
    }
  }
}
