import type { CompiledFile } from '../../backend/linker/compiled-file.ts';
import type { LispSymbol, Value } from '../../runtime-js/index.ts';

/** What an image knows about the systems in it. */
export interface Session {
  /** Where the package is installed. */
  root: string;
  /** The policy and the standard streams, as they were before any program could change them. */
  initialValues: [LispSymbol, Value][];
  /** In the REPL, any function may be redefined, traced or asked about. */
  isInteractive: boolean;
  /** The system whose entry point the program calls. */
  entrySystem?: string;
  /** The systems that a command was given in place of files. Their warnings are shown. */
  ownSystems: readonly string[];
  /** Whether those are compiled for `check`, which needs all their files and gathers what they give. */
  isChecking: boolean;
  /** The systems' files, in the order in which a program must load them. */
  readonly files: CompiledFile[];
  /** The sources of those, and the files that were read while compiling them. */
  readonly inputs: Set<string>;
  /** A digest of what may have shaped later files, beyond the sources of their dependencies. */
  context: string;
  /** The features and modules that those files have added, as opposed to .asd files. */
  readonly addedByFiles: Set<unknown>;
}

export const session: Session = {
  root: '',
  initialValues: [],
  isInteractive: false,
  ownSystems: [],
  isChecking: false,
  files: [],
  inputs: new Set(),
  context: '',
  addedByFiles: new Set(),
};
