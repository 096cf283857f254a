import { installNodeConsole } from './console.ts';
import { installNodeFiles } from './files.ts';

import { installNodeModules } from './modules.ts';
import { installNodeSystemCalls } from './system-calls.ts';

export { installNodeConsole, installNodeFiles, installNodeModules, installNodeSystemCalls };

export function installNodeHost(): void {
  installNodeConsole();
  installNodeFiles();
  installNodeModules();
  installNodeSystemCalls();
}
