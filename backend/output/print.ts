import { GENERATOR, type Generator, generate, type State } from 'astring';
import type { FunctionDeclaration, Literal, Node, Program } from 'estree';
import { safeJson } from './literals.ts';
import type { MappedCode } from './mapped-code.ts';
import { MappingPacker } from './mappings.ts';

export interface PrintOptions {
  readonly sourceMap: boolean;
}

function printLiteral(node: Literal, state: State): void {
  if (typeof node.value === 'string') state.write(safeJson(node.value));
  else GENERATOR.Literal(node, state);
}

/** astring writes a function's name as plain text, which would leave it without a mapping. */
function printFunctionDeclaration(this: Generator, node: FunctionDeclaration, state: State): void {
  state.write(`${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `);
  this.Identifier(node.id, state);
  state.write('(');
  for (const [index, parameter] of node.params.entries()) {
    if (index > 0) state.write(', ');
    (this[parameter.type] as NodePrinter).call(this, parameter, state);
  }
  state.write(') ');
  this.BlockStatement(node.body, state);
}

const plainGenerator: Generator = {
  ...GENERATOR,
  FunctionDeclaration: printFunctionDeclaration,
  Literal: printLiteral,
};

/** astring maps only leaves. This maps every node that has a position, and what follows it. */
class Mapper {
  code = '';
  readonly mappings = new MappingPacker();
  private line = 0;
  private lineStart = 0;
  /** The innermost node being printed that has a position. */
  enclosing: Node | undefined;
  private mapped: Node | undefined;

  write(text: string): void {
    if (this.enclosing !== this.mapped && text.trim() !== '') this.map(this.enclosing);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      this.line++;
      this.lineStart = this.code.length + at + 1;
      // A mapping ends with its line.
      this.mapped = undefined;
    }
    this.code += text;
  }

  private map(node: Node | undefined): void {
    this.mapped = node;
    if (!node?.loc) return;
    const { source, start, identifierName } = node.loc as Node['loc'] & { identifierName?: string };
    const column = this.code.length - this.lineStart;
    this.mappings.add(
      this.line,
      column,
      source ?? '',
      start.line - 1,
      start.column,
      identifierName,
    );
  }
}

type NodePrinter = (this: Generator, node: Node, state: State) => void;

let mapper = new Mapper();

function withMapping(print: NodePrinter): NodePrinter {
  return function (node, state) {
    const outer = mapper.enclosing;
    if (node.loc) mapper.enclosing = node;
    print.call(this, node, state);
    mapper.enclosing = outer;
  };
}

const mappingGenerator = Object.fromEntries(
  Object.entries(plainGenerator).map(([type, print]) => [type, withMapping(print as NodePrinter)]),
) as unknown as Generator;

/**
 * A `loc` follows ESTree: lines count from 1 and columns from 0. Its `identifierName`, if any, is
 * the Lisp name that the node stands for.
 */
export function printStatements(statements: Program['body'], options: PrintOptions): MappedCode {
  const program: Program = { type: 'Program', sourceType: 'module', body: statements };
  if (!options.sourceMap) {
    return { code: generate(program, { generator: plainGenerator }), mappings: [] };
  }
  mapper = new Mapper();
  generate(program, { generator: mappingGenerator, output: mapper as never });
  return { code: mapper.code, mappings: mapper.mappings.finish() };
}
