// What a program that runs under Node can be linked with, beyond the runtime.

import {
  installNodeConsole,
  installNodeFiles,
  installNodeInput,
  installNodeModules,
  installNodeSystemCalls,
} from './index.ts';
import { reportUnhandledErrors } from './unhandled.ts';

export { movesToDeepThread } from './deep-thread.ts';
export { connectStandardStreams } from './standard-streams.ts';
export { installNodeFiles, installNodeInput, installNodeModules, installNodeSystemCalls };

export function startNodeProgram(): void {
  installNodeConsole();
  reportUnhandledErrors();
}

/** For separately compiled modules, which may need any part of the host. */
export function installNodeLibrary(): void {
  startNodeProgram();
  installNodeInput();
  installNodeFiles();
  installNodeModules();
  installNodeSystemCalls();
}
