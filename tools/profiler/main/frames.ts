import type { Runtime } from 'node:inspector';
import type { SourceFile } from '../../../backend/linker/compiled-file.ts';
import {
  type Mapping,
  type MappingBlock,
  unpackMappings,
} from '../../../backend/output/mappings.ts';
import type { SourcePosition } from '../../../image/protocol/failure.ts';
import { LAMBDA_EXPRESSION } from '../../common/lambda-expression.ts';

/** The program as V8 knows it. The runtime's code comes before the mapped part. */
export interface ProfiledScript {
  readonly name: string;
  readonly code: string;
  readonly mappings: readonly MappingBlock[];
  readonly linesBefore: number;
  readonly sources: readonly SourceFile[];
}

export interface LispFunction {
  readonly name: string;
  readonly position: SourcePosition;
}

function positionIn([, , file, line, column]: Mapping): SourcePosition {
  return { file, line: line + 1, column: column + 1 };
}

function ownersOfLines({ name: url, code }: ProfiledScript): (Runtime.CallFrame | undefined)[] {
  let owner: Runtime.CallFrame | undefined;
  return code.split('\n').map((text, lineNumber) => {
    const [head, functionName] = /^function\*? (\w+)/.exec(text) ?? [];
    if (head) owner = { functionName, url, lineNumber, columnNumber: head.length, scriptId: '' };
    const own = owner;
    if (text === '}') owner = undefined;
    return own;
  });
}

/** Says what the frames of a V8 profile are in Lisp terms. */
export class Frames {
  private readonly script: ProfiledScript;
  private readonly standardNames: ReadonlyMap<string, string>;
  /** For each line of the script, the top-level function of the program that it is in. */
  private readonly owners: (Runtime.CallFrame | undefined)[];
  private readonly mappingsByLine: Mapping[][] = [];
  private readonly functions = new Map<string, LispFunction | undefined>();

  constructor(script: ProfiledScript, standardNames: ReadonlyMap<string, string>) {
    this.script = script;
    this.standardNames = standardNames;
    this.owners = ownersOfLines(script);
    for (const mapping of unpackMappings(script.mappings)) {
      const line = mapping[0] + script.linesBefore;
      this.mappingsByLine[line] ??= [];
      this.mappingsByLine[line].push(mapping);
    }
  }

  /** Where the start of a line of the script, counted from 0, comes from. */
  positionOfLine(line: number): SourcePosition | undefined {
    const mapping = this.mappingsByLine[line]?.[0];
    return mapping && positionIn(mapping);
  }

  /** Undefined unless the frame's code was compiled from Lisp. */
  positionOf(frame: Runtime.CallFrame): SourcePosition | undefined {
    const mapping = this.mappingOf(frame);
    return mapping && positionIn(mapping);
  }

  /**
   * A function's entry and its specialized copies all give the same object. The closures that
   * macros make, as for the body of a `handler-case`, give none.
   */
  functionOf(frame: Runtime.CallFrame): LispFunction | undefined {
    const mapping = this.mappingOf(frame);
    const name = mapping?.[5];
    if (mapping === undefined || name === undefined) return undefined;
    const key = JSON.stringify(mapping.slice(2));
    if (!this.functions.has(key)) {
      const isWritten = name !== 'lambda' || LAMBDA_EXPRESSION.test(this.textAt(mapping));
      this.functions.set(key, isWritten ? { name, position: positionIn(mapping) } : undefined);
    }
    return this.functions.get(key);
  }

  private mappingOf({ url, lineNumber, columnNumber }: Runtime.CallFrame): Mapping | undefined {
    if (url !== this.script.name) return undefined;
    return this.mappingsByLine[lineNumber]?.findLast(([, column]) => column <= columnNumber);
  }

  private textAt([, , file, line, column]: Mapping): string {
    const source = this.script.sources.find(({ name }) => name === file);
    return source?.text.split('\n')[line]?.slice(column) ?? '';
  }

  /** V8 may count the lines of a function that it has inlined as those of the caller. */
  inlinedAt(line: number, caller: Runtime.CallFrame): LispFunction | undefined {
    const owner = caller.url === this.script.name ? this.owners[line] : undefined;
    return owner && owner !== this.owners[caller.lineNumber] ? this.functionOf(owner) : undefined;
  }

  isRuntime({ url, lineNumber }: Runtime.CallFrame): boolean {
    return url === this.script.name && lineNumber < this.script.linesBefore;
  }

  /** What to call a frame that was not compiled from Lisp. */
  calleeName(frame: Runtime.CallFrame): string {
    const { functionName } = frame;
    if (!this.isRuntime(frame)) return functionName;
    // Bundling numbers the names that clash.
    const exported = [functionName, functionName.replace(/\d+$/, '')];
    return exported.map((name) => this.standardNames.get(name)).find(Boolean) ?? functionName;
  }
}
