import { $printCircle, prin1Text, T, type Value, withBinding } from '../runtime-js/index.ts';
import { type Lambda, type LocalFunction, type Node, parametersOf, type Unit } from './nodes.ts';
import type { Span } from './source.ts';
import { forEachChild } from './traverse.ts';
import { describeType } from './types/describe.ts';
import { ANY, isWithin, type Type } from './types/lattice.ts';

export interface PrintedLine {
  readonly depth: number;
  readonly text: string;
  readonly span: Span | undefined;
}

/** The tree with a line for each node, and the inferred type after a colon. */
export function printUnit(unit: Unit): string {
  return unitLines(unit)
    .map(({ depth, text }) => `${'  '.repeat(depth)}${text}\n`)
    .join('');
}

export function unitLines(unit: Unit): PrintedLine[] {
  const printer = new TreePrinter();
  for (const { functions, thunk } of unit.forms) {
    for (const fn of functions) printer.localFunction(fn, 0);
    printer.node(thunk.body, 0);
  }
  return printer.lines;
}

function typed(text: string, type: Type): string {
  return isWithin(ANY, type) ? text : `${text} : ${describeType(type)}`;
}

function show(value: Value): string {
  return withBinding($printCircle, T, () => prin1Text(value)).replaceAll('\n', '\\n');
}

class TreePrinter {
  readonly lines: PrintedLine[] = [];
  private readonly names = new Map<object, string>();
  private readonly counts = new Map<string, number>();

  /** Binders of one name are told apart by number. */
  private name(binder: { readonly name: string }): string {
    if (!this.names.has(binder)) {
      const base = binder.name.toLowerCase();
      const count = (this.counts.get(base) ?? 0) + 1;
      this.counts.set(base, count);
      this.names.set(binder, count === 1 ? base : `${base}#${count}`);
    }
    return this.names.get(binder) as string;
  }

  localFunction(fn: LocalFunction, depth: number): void {
    this.lambda(`function ${this.name(fn)}`, fn.lambda, depth);
  }

  private lambda(heading: string, lambda: Lambda, depth: number): void {
    const parameters = parametersOf(lambda).map((each) => typed(this.name(each), each.type));
    this.lines.push({ depth, text: `${heading} (${parameters.join(', ')})`, span: lambda.span });
    this.node(lambda.body, depth + 1);
  }

  node(node: Node, depth: number): void {
    if (node.kind === 'lambda') {
      this.lambda('lambda', node.lambda, depth);
      return;
    }
    const isBinding = node.kind === 'let' || node.kind === 'bindValues' || node.kind === 'labels';
    const text = this.heading(node);
    this.lines.push({ depth, text: isBinding ? text : typed(text, node.type), span: node.span });
    if (node.kind === 'tagbody') {
      for (const { tag, body } of node.segments) {
        this.lines.push({ depth, text: `${this.name(tag)}:`, span: node.span });
        this.node(body, depth + 1);
      }
    } else if (isBinding) {
      if (node.kind === 'labels')
        for (const fn of node.functions) this.localFunction(fn, depth + 1);
      else this.node(node.value, depth + 1);
      this.node(node.body, depth);
    } else {
      forEachChild(node, (child) => this.node(child, depth + 1));
    }
  }

  private heading(node: Node): string {
    const kind = node.kind.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    switch (node.kind) {
      case 'constant':
        return node.value === undefined ? 'unsupplied' : `constant ${show(node.value)}`;
      case 'read':
        return this.name(node.variable);
      case 'let':
        return typed(`let ${this.name(node.variable)}`, node.variable.type);
      case 'assign':
        return `assign ${this.name(node.variable)}`;
      case 'bindValues':
        return `${kind} ${node.variables.map((each) => typed(this.name(each), each.type)).join(', ')}`;
      case 'primitive':
        return node.detail?.type
          ? `${node.primitive.name} ${describeType(node.detail.type)}`
          : node.primitive.name;
      case 'check':
        return `${node.isTrusted ? 'trust' : 'check'} ${describeType(node.expected)}`;
      case 'go':
        return `go ${this.name(node.tag)}`;
      default:
        if ('symbol' in node) return `${kind} ${show(node.symbol)}`;
        if ('target' in node) return `${kind} ${this.name(node.target)}`;
        return 'block' in node ? `${kind} ${this.name(node.block)}` : kind;
    }
  }
}
