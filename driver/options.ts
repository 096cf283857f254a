import type { Diagnostic } from '../image/protocol/diagnostic.ts';
import type { Stage } from '../tools/inspector/api.ts';
import type { ProfileSummary } from '../tools/profiler/api.ts';

export interface TailCallOptions {
  /** Has no tail call take stack, in the systems too. */
  readonly tailCalls?: boolean;
}

export interface SystemOptions extends TailCallOptions {
  /** The names of ASDF systems, which load in this order before anything else. */
  readonly systems?: readonly string[];
  /** The names of systems to read as if by SBCL. This does not load them. */
  readonly asSbcl?: readonly string[];
}

export interface ProgramOptions extends SystemOptions {
  /** Source files, in the order in which they load. */
  readonly files?: readonly string[];
  /** What `ext:command-line-arguments` returns. */
  readonly args?: readonly string[];
}

export interface CoverageOptions {
  /** A directory in which to write `index.html` and `lcov.info`. */
  readonly coverage?: string;
}

export interface RunOptions extends ProgramOptions, CoverageOptions {}

export interface RunResult {
  readonly exitCode: number;
}

export interface ProfileOptions extends ProgramOptions {
  /** Where to write a `.cpuprofile`. */
  readonly outFile?: string;
}

export interface ProfileResult extends RunResult, ProfileSummary {}

export interface EvaluateOptions extends SystemOptions {
  /** The text of one or more forms. */
  readonly form: string;
  readonly args?: readonly string[];
}

export interface EvaluateResult extends RunResult {
  /** The values of the last form, as `prin1` prints them. */
  readonly values: readonly string[];
}

export interface TestOptions extends CoverageOptions, Omit<SystemOptions, 'systems'> {
  /** The name of the ASDF system on which to perform `test-op`. */
  readonly system: string;
}

export type CheckOptions = Omit<RunOptions, 'args'>;

export interface CheckResult {
  /** In the order of the source. */
  readonly diagnostics: readonly Diagnostic[];
  /** 1 if there is an error or a full warning. */
  readonly exitCode: number;
}

export interface InspectOptions extends TailCallOptions {
  readonly file: string;
  /** The default is `js`. */
  readonly stage?: Stage;
}

export interface CompileOptions extends SystemOptions {
  /** Source files, in the order in which they load. */
  readonly files?: readonly string[];
  readonly outDir: string;
  /** False leaves the compiler out even if the program could reach it. */
  readonly eval?: boolean;
}

export interface CompileResult {
  /** The absolute paths of the sources, and of the files that their macros read. */
  readonly inputs: readonly string[];
  /** The paths of the files that were written. */
  readonly outputs: readonly string[];
}

export interface ClosedOptions {
  /** Promises that names made from text need only what the program mentions, and `keep`. */
  readonly closed?: boolean;
  /** Symbols and packages, for a closed program. */
  readonly keep?: readonly string[];
}

export interface BuildOptions extends Omit<CompileOptions, 'outDir'>, ClosedOptions {
  readonly outFile: string;
  /** The default is `node`. */
  readonly target?: 'node' | 'browser';
  readonly minify?: boolean;
  /** Adds a shebang and the permission to execute, and runs the program on a deep stack. */
  readonly executable?: boolean;
}

export interface PluginOptions extends SystemOptions, ClosedOptions, Pick<CompileOptions, 'eval'> {
  /** Lisp files that are loaded, in order, before any other that is imported. */
  readonly files?: readonly string[];
}

export interface BuildResult extends CompileResult {
  readonly bytes: number;
  readonly gzippedBytes: number;
  /** The largest comes first. */
  readonly parts: readonly BundlePart[];
}

/** A source file or an area of the runtime. Sizes are those before minifying. */
export interface BundlePart {
  readonly name: string;
  readonly bytes: number;
  /** Of its code, compressed by itself. */
  readonly gzippedBytes: number;
  /** What first needed this part's code, the most costly first. */
  readonly causes: readonly {
    readonly reason: string;
    readonly bytes: number;
    /** The forms that lead to it, from one that is always kept. */
    readonly chain: readonly string[];
  }[];
}
