import type { Runtime } from 'node:inspector';
import type { SourceFile } from '../../../backend/linker/compiled-file.ts';
import { type MapReader, type Origin, readingMap } from '../../../backend/output/map-reader.ts';
import type { MappingBlock } from '../../../backend/output/mappings.ts';
import { encodeSourceMap } from '../../../backend/output/source-map.ts';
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

function positionIn({ source, line, column }: Origin): SourcePosition {
  return { file: source, line: line + 1, column: column + 1 };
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
  private readonly map: MapReader;
  private readonly functions = new Map<string, LispFunction | undefined>();

  constructor(script: ProfiledScript, map: MapReader, standardNames: ReadonlyMap<string, string>) {
    this.script = script;
    this.standardNames = standardNames;
    this.owners = ownersOfLines(script);
    this.map = map;
  }

  /** Where the start of a line of the script, counted from 0, comes from. */
  positionOfLine(line: number): SourcePosition | undefined {
    const origin = this.map.originOfLine(line - this.script.linesBefore);
    return origin && positionIn(origin);
  }

  /** Undefined unless the frame's code was compiled from Lisp. */
  positionOf(frame: Runtime.CallFrame): SourcePosition | undefined {
    const origin = this.originOf(frame);
    return origin && positionIn(origin);
  }

  /**
   * A function's entry and its specialized copies all give the same object. The closures that
   * macros make, as for the body of a `handler-case`, give none.
   */
  functionOf(frame: Runtime.CallFrame): LispFunction | undefined {
    const origin = this.originOf(frame);
    const name = origin?.name;
    if (origin === undefined || name === undefined) return undefined;
    const key = JSON.stringify(origin);
    if (!this.functions.has(key)) {
      const isWritten = name !== 'lambda' || LAMBDA_EXPRESSION.test(this.textAt(origin));
      this.functions.set(key, isWritten ? { name, position: positionIn(origin) } : undefined);
    }
    return this.functions.get(key);
  }

  private originOf({ url, lineNumber, columnNumber }: Runtime.CallFrame): Origin | undefined {
    if (url !== this.script.name) return undefined;
    return this.map.originAt({ line: lineNumber - this.script.linesBefore, column: columnNumber });
  }

  private textAt({ source: file, line, column }: Origin): string {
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

/** The frames can be asked about only during the call. */
export function withFrames<Result>(
  script: ProfiledScript,
  standardNames: ReadonlyMap<string, string>,
  use: (frames: Frames) => Result,
): Promise<Result> {
  return readingMap(encodeSourceMap(script), (map) => use(new Frames(script, map, standardNames)));
}
