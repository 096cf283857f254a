import { installNodeConsole, installNodeInput } from './console.ts';
import { installNodeFiles } from './files.ts';

import { installNodeModules } from './modules.ts';
import { installNodeSystemCalls } from './system-calls.ts';

export {
  installNodeConsole,
  installNodeFiles,
  installNodeInput,
  installNodeModules,
  installNodeSystemCalls,
};

export function installNodeHost(): void {
  installNodeConsole();
  installNodeInput();
  installNodeFiles();
  installNodeModules();
  installNodeSystemCalls();
}
