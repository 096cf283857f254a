// What passes between the main thread and the thread of a job.

import type { ChunkImport } from '../../backend/chunks.ts';
import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import type { MappingBlock } from '../../backend/output/mappings.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Failure } from './failure.ts';

/** An import, with the path of the Lisp file that asks for it. */
export interface FileImport extends ChunkImport {
  readonly file: string;
}

export interface Compilation {
  readonly files: CompiledFile[];
  /** The absolute paths of the sources, and of the files that were read while compiling them. */
  readonly inputs: string[];
  /** For each of the program's own files by name, the names of the files that must run before it. */
  readonly needs?: Readonly<Record<string, readonly string[]>>;
  /** Whether the sources have a symbol of the `js` package. */
  readonly namesJavaScript?: boolean;
  /** Whether it is known that compiling the same sources again would do just the same. */
  readonly isRepeatable?: boolean;
}

export interface CheckRequest {
  readonly sources: SourceFile[];
  /** Systems whose own files are checked too. */
  readonly ownSystems: readonly string[];
}

/** The work that needs a Lisp image, with what each kind takes and gives. */
export interface Jobs {
  compile(sources: SourceFile[]): Compilation;
  /** The thread then waits for a `RunnableProgram`. */
  run(sources: SourceFile[]): Compilation;
  check(request: CheckRequest): Diagnostic[];
  evaluate(source: SourceFile): string[];
  test(system: string): void;
  /** The work of the request's tool, whose key gives the types. */
  tool(input: unknown): unknown;
}

/** The body of a function of `require` and one more argument. */
export interface RunnableProgram {
  /** What stack traces call it. */
  readonly name: string;
  readonly code: string;
  /** What errors in the program are located with. */
  readonly argument: readonly [
    mappings: readonly MappingBlock[],
    linesBefore: number,
    name: string,
  ];
  /** Their namespaces are a third argument. */
  readonly imports: readonly FileImport[];
  /** The absolute path from which it finds packages. */
  readonly mainFile: string;
}

export interface JobRequest<Kind extends keyof Jobs = keyof Jobs> {
  readonly kind: Kind;
  readonly input: Parameters<Jobs[Kind]>[0];
  /** The systems to load first. */
  readonly systems?: readonly string[];
  /** The systems to read as if by SBCL, whenever they are loaded. */
  readonly asSbcl?: readonly string[];
  readonly tailCalls?: boolean;
  /** Whether the result is a whole program, which without files starts at a system's entry point. */
  readonly isProgram?: boolean;
  /** Given for a closed program: the symbols and packages that it may name without mentioning them. */
  readonly keep?: readonly string[];
  /** The tool that does the job, or that watches the program which the job runs. */
  readonly tool?: ToolKey;
}

export interface JobReply<Kind extends keyof Jobs = keyof Jobs> {
  readonly result?: ReturnType<Jobs[Kind]>;
  readonly failure?: Failure;
}

/** Names a tool, and says what its half in the image takes from the main thread and gives to it. */
export interface ToolKey<Input = never, Result = unknown> {
  readonly name: string;
  /** Never present: it carries the types. */
  readonly signature?: (input: Input) => Result;
}

/** What a tool that watches a program sends as the thread exits. */
export interface Observation {
  readonly observed: unknown;
}
