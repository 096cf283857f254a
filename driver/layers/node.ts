// What a program that runs under Node can be linked with, beyond the runtime.

import {
  installNodeConsole,
  installNodeFiles,
  installNodeModules,
} from '../../runtime-js/host/node/index.ts';
import { reportUnhandledErrors } from '../program/unhandled.ts';

export { connectStandardStreams, movesToDeepThread } from '../program/deep-thread.ts';
export { installNodeFiles, installNodeModules };

export function startNodeProgram(): void {
  installNodeConsole();
  reportUnhandledErrors();
}

/** For separately compiled modules, which may need any part of the host. */
export function installNodeLibrary(): void {
  startNodeProgram();
  installNodeFiles();
  installNodeModules();
}
