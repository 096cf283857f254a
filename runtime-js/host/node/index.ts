import { installNodeConsole } from './console.ts';
import { installNodeFiles } from './files.ts';

import { installNodeModules } from './modules.ts';

export { installNodeConsole, installNodeFiles, installNodeModules };

export function installNodeHost(): void {
  installNodeConsole();
  installNodeFiles();
  installNodeModules();
}
