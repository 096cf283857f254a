import { alwaysLeaves } from '../../ir/effects.ts';
import { UNREACHED } from '../../ir/inference/walker.ts';
import type { Node, TopLevelForm } from '../../ir/nodes.ts';
import type { Span } from '../../ir/source.ts';
import { forEachNode } from '../../ir/traverse.ts';
import { isEmpty, MISSING } from '../../ir/types/lattice.ts';
import { Condition, Cons, cl } from '../../runtime-js/index.ts';
import { report } from '../diagnostics/report.ts';
import { isWritten, type Site } from '../diagnostics/sites.ts';
import { isForm } from '../syntax.ts';
import { type Place, siteOf, walkReached } from './walk.ts';

function writtenSite(site: Site | undefined): Site | undefined {
  return site === undefined || isWritten(site) ? site : writtenSite(site.parent);
}

/** The user's form that `node` stands for, unless it is only a macro's part of an enclosing one. */
function ownForm(node: Node, place: Place): Site | undefined {
  const site = siteOf(node);
  return site?.span && !place.isInside(site.span) ? writtenSite(site) : undefined;
}

function firstOwnForm(root: Node, place: Place): Site | undefined {
  let found: Site | undefined;
  forEachNode(root, (node) => {
    found ??= ownForm(node, place);
  });
  return found;
}

/** Needs no types, and comes before the passes, which drop such code. */
export function reportCodeAfterJumps(forms: readonly TopLevelForm[]): void {
  walkReached(forms, (node, place) => {
    if (node.kind !== 'sequence') return;
    const next = node.forms.find((_, index) => index > 0 && alwaysLeaves(node.forms[index - 1]));
    const site = next && ownForm(next, place);
    if (site) report('unreachable-code', { site });
  });
}

/** A call that is meant not to return, as against one that a type conflict or an error stops. */
function signalsOnPurpose(node: Node): boolean {
  const standsForFault = (arg: Node) => arg.kind === 'constant' && arg.value instanceof Condition;
  const isFault = node.kind === 'primitive' && node.args.some(standsForFault);
  return !isFault && isForm(writtenSite(siteOf(node))?.form, cl('ERROR'));
}

/** A parameter's default is not dead code merely because today's callers don't need it. */
function isDefaulting(test: Node): boolean {
  return test.kind === 'primitive' && test.detail?.type === MISSING;
}

function unreachedForm(node: Node, place: Place): Site | undefined {
  if (node.kind === 'if' && !isEmpty(node.test.type) && !isDefaulting(node.test)) {
    const arm = [node.consequent, node.alternative].find((each) => each.type === UNREACHED);
    return arm && firstOwnForm(arm, place);
  }
  if (node.kind !== 'sequence') return undefined;
  const index = node.forms.findIndex((form) => form.type === UNREACHED);
  const isCutOff = index > 0 && signalsOnPurpose(node.forms[index - 1]);
  return isCutOff ? ownForm(node.forms[index], place) : undefined;
}

/** Reports the forms that inference shows no copy of to be reached. */
export function reportUnreachedCode(forms: readonly TopLevelForm[]): void {
  const reached = new Set<Span | undefined>();
  const unreached: Site[] = [];
  walkReached(forms, (node, place) => {
    reached.add(place.site?.span);
    const site = unreachedForm(node, place);
    // To guard against the impossible is no mistake.
    if (site?.form instanceof Cons && !isForm(site.form, cl('ERROR'))) unreached.push(site);
  });
  for (const site of unreached) if (!reached.has(site.span)) report('unreachable-code', { site });
}
