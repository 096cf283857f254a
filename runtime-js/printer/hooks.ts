import type { Structure, Value } from '../core/index.ts';
import type { BlockStream } from '../pretty/index.ts';
import type { LispStream } from '../streams/index.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    /** Prints under `*print-pretty*`. False if the object has no layout of its own. */
    printPretty?(object: Value, stream: LispStream): boolean;
    printPrettyStructure?(structure: Structure, stream: LispStream): void;
    /** Calls `body` with a stream that chooses line breaks. */
    withPrettyStream?(target: LispStream, body: (stream: BlockStream) => void): void;
    circle?: CircleDetector;
  }
}

export interface BlockShape {
  readonly prefix: string;
  readonly suffix: string;
  readonly isPerLine?: boolean;
}

/** The machinery of `*print-circle*`. */
export interface CircleDetector {
  /** Writes `#n#`, or else calls `print`, after `#n=` if the object is shared. */
  label(object: Value, stream: LispStream, print: (stream: LispStream) => void): void;
  /** The same for the list of a logical block, unless it has just been labelled. */
  labelBlock(object: Value, stream: LispStream, print: (stream: LispStream) => void): void;
  /** Whether the tail of a list must be printed after a dot. */
  isSharedTail(tail: Value): boolean;
}
