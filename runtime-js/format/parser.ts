import { lispString } from '../core/index.ts';
import { AT_FLAG, COLON_FLAG, repeatedText, VARIANT_FLAG } from './parameters.ts';
import {
  type FormatParameter,
  FormatSyntaxProblem,
  type FormatToken,
  tokenizeFormat,
} from './tokens.ts';

/** Its `name` is a key of one of the interpreter's tables of directives. */
export interface FormatDirective extends FormatToken {
  readonly clauses?: FormatNode[][];
}

export type FormatNode = string | FormatDirective;

const BOTH_FLAGS = COLON_FLAG | AT_FLAG;

/** The directives that take no parameter, those that take one, and so on. */
const BY_PARAMETER_COUNT = ['WCP_?()]}>\n', '%&|~I*[{', 'T;', '^', 'ASDBOX$<', 'RF', '', 'EG'];
const RADIXES: Record<string, number | undefined> = { D: 10, B: 2, O: 8, X: 16 };
const REPEATED: Record<string, string | undefined> = { '%': '\n', '|': '\f', '~': '~' };
const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '<': '>' };

function reject(token: FormatToken, message: string): never {
  throw new FormatSyntaxProblem(message, token.offset);
}

function checkToken(token: FormatToken): void {
  const { name, flags, parameters } = token;
  if (name === '/') return;
  const most = BY_PARAMETER_COUNT.findIndex((names) => names.includes(name));
  if (most < 0) reject(token, 'Unknown format directive');
  if (parameters.length > most) reject(token, `Too many parameters, expected no more than ${most}`);
  if (flags & COLON_FLAG && '%&|~?FEG'.includes(name)) {
    reject(token, 'The colon modifier cannot be used with this directive.');
  }
  if (flags & AT_FLAG && '%&|~I^'.includes(name)) {
    reject(token, 'The at-sign modifier cannot be used with this directive.');
  }
  if (flags === BOTH_FLAGS && '*[\n'.includes(name)) {
    reject(token, 'The colon and at-sign modifiers cannot be used together with this directive.');
  }
}

/** Rewrites a directive without clauses in terms of the few that exist at run time. */
function simplify(token: FormatToken): FormatNode[] {
  const { name, flags, parameters } = token;
  const [first = null] = parameters;
  const radix = RADIXES[name];
  const repeated = REPEATED[name];
  if (radix) return [{ ...token, name: 'D', parameters: [radix, ...parameters] }];
  if (name === 'R' && typeof first === 'number') return [{ ...token, name: 'D' }];
  if (name === 'P' && flags & COLON_FLAG)
    return [{ ...token, name: '*', flags: COLON_FLAG }, token];
  if (name === '\n') {
    // Blanks that are kept are not literal text, after which `~:@>` would break lines.
    if (flags !== COLON_FLAG) return flags === AT_FLAG ? ['\n'] : [];
    return [{ ...token, name: '%', parameters: [lispString(token.operand), 1] }];
  }
  if (repeated === undefined) return [token];
  if (first === null || (typeof first === 'number' && first < 100)) {
    return [repeatedText(repeated, first ?? 1)];
  }
  return [{ ...token, name: '%', parameters: [lispString(repeated), first] }];
}

/** Calls `visit` on each directive, outer ones first. */
export function forEachDirective(
  nodes: FormatNode[],
  visit: (directive: FormatDirective) => void,
): void {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    visit(node);
    for (const clause of node.clauses ?? []) forEachDirective(clause, visit);
  }
}

function rejectPrettyDirectives(nodes: FormatNode[]): void {
  forEachDirective(nodes, (directive) => {
    const { name, flags } = directive;
    if (['W', '_', 'I', 'block'].includes(name) || (name === 'T' && flags & COLON_FLAG)) {
      reject(directive, 'A pretty-printing directive cannot be mixed with justification');
    }
  });
}

function withFillBreaks(nodes: FormatNode[], origin: FormatToken): FormatNode[] {
  const fill = { ...origin, name: '_', flags: COLON_FLAG, parameters: [] };
  return nodes.flatMap((node): FormatNode[] => {
    if (typeof node === 'string') {
      return node
        .split(/(?<= )(?! )/)
        .flatMap((text) => (text.endsWith(' ') ? [text, fill] : text));
    }
    if (node.name === '<' || node.name === 'block') return [node];
    return [{ ...node, clauses: node.clauses?.map((clause) => withFillBreaks(clause, origin)) }];
  });
}

/** A directive with its clauses, and the tokens that separate and close them. */
interface Construct {
  readonly opener: FormatToken;
  readonly clauses: FormatNode[][];
  readonly separators: FormatToken[];
  readonly closer: FormatToken;
}

function choice({ opener, clauses, separators }: Construct): FormatDirective {
  if (opener.flags !== 0) {
    const count = opener.flags === COLON_FLAG ? 2 : 1;
    if (clauses.length !== count) reject(opener, `Must specify exactly ${count} section(s)`);
    if (opener.parameters.length > 0) reject(opener, 'Too many parameters, expected none');
  }
  const fallback = separators.find((separator) => separator.flags & COLON_FLAG);
  if (fallback && fallback !== separators.at(-1))
    reject(fallback, 'Only the last clause can be the default');
  return { ...opener, clauses, flags: opener.flags | (fallback ? VARIANT_FLAG : 0) };
}

function block({ opener, clauses, separators, closer }: Construct): FormatDirective {
  if (clauses.length > 3) reject(opener, 'Too many segments for ~<...~:>');
  if (opener.parameters.length > 0) reject(opener, 'No parameters can be supplied with ~<...~:>');
  const affix = (clause: FormatNode[] | undefined, parenthesis: string): FormatParameter => {
    if (clause === undefined) return lispString(opener.flags & COLON_FLAG ? parenthesis : '');
    forEachDirective(clause, (directive) =>
      reject(directive, 'A prefix or suffix cannot include directives'),
    );
    return lispString(clause.join(''));
  };
  const [prefix, body, suffix] = clauses.length === 1 ? [undefined, clauses[0]] : clauses;
  return {
    ...opener,
    name: 'block',
    flags: opener.flags | (separators[0]?.flags & AT_FLAG ? VARIANT_FLAG : 0),
    parameters: [affix(prefix, '('), affix(suffix, ')')],
    clauses: [closer.flags & AT_FLAG ? withFillBreaks(body, closer) : body],
  };
}

function justification({ opener, clauses, separators, closer }: Construct): FormatDirective {
  if (closer.flags !== 0) reject(closer, 'The at-sign modifier needs the colon here');
  for (const clause of clauses) rejectPrettyDirectives(clause);
  const hasOverflow = separators[0]?.flags & COLON_FLAG;
  if (hasOverflow) clauses[0].push(separators[0]);
  return { ...opener, clauses, flags: opener.flags | (hasOverflow ? VARIANT_FLAG : 0) };
}

function assemble(construct: Construct): FormatDirective {
  const { opener, clauses, separators, closer } = construct;
  if (opener.name === '[') return choice(construct);
  if (opener.name === '<') return (closer.flags & COLON_FLAG ? block : justification)(construct);
  if (separators.length > 0)
    reject(separators[0], '~; not contained within either ~[...~] or ~<...~>');
  if (opener.name === '(') return { ...opener, clauses };
  const flags = opener.flags | (closer.flags & COLON_FLAG ? VARIANT_FLAG : 0);
  const isEmpty = closer.start === opener.offset + 1;
  return isEmpty ? { ...opener, flags, name: '{}' } : { ...opener, flags, clauses };
}

function parseTokens(tokens: (string | FormatToken)[]): FormatNode[] {
  /** Stops before a separator or a closer. */
  function parseClause(): FormatNode[] {
    const nodes: FormatNode[] = [];
    for (let token = tokens.at(-1); token !== undefined; token = tokens.at(-1)) {
      if (typeof token !== 'string') {
        checkToken(token);
        if (';)]}>'.includes(token.name)) break;
      }
      tokens.pop();
      for (const node of typeof token === 'string' ? [token] : parseDirective(token)) {
        if (typeof node === 'string' && typeof nodes.at(-1) === 'string')
          nodes.push(nodes.pop() + node);
        else nodes.push(node);
      }
    }
    return nodes;
  }

  function parseDirective(opener: FormatToken): FormatNode[] {
    const closerName = CLOSERS[opener.name];
    if (closerName === undefined) return simplify(opener);
    const clauses: FormatNode[][] = [];
    const separators: FormatToken[] = [];
    for (;;) {
      clauses.push(parseClause());
      const closer = tokens.pop() as FormatToken | undefined;
      if (closer?.name === closerName) return [assemble({ opener, clauses, separators, closer })];
      if (closer?.name !== ';') reject(opener, `No corresponding ~${closerName}`);
      separators.push(closer);
    }
  }

  const nodes = parseClause();
  const stray = tokens.pop() as FormatToken | undefined;
  if (stray) reject(stray, `~${stray.name} is not inside a construct that it belongs to`);
  return nodes;
}

export function parseFormat(control: string): FormatNode[] | FormatSyntaxProblem {
  try {
    const nodes = parseTokens(tokenizeFormat(control).reverse());
    forEachDirective(nodes, ({ name }) => name === ';' && rejectPrettyDirectives(nodes));
    return nodes;
  } catch (problem) {
    if (problem instanceof FormatSyntaxProblem) return problem;
    throw problem;
  }
}
