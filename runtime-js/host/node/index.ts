import { installNodeConsole } from './console.ts';
import { installNodeFiles } from './files.ts';

export { installNodeConsole, installNodeFiles };

export function installNodeHost(): void {
  installNodeConsole();
  installNodeFiles();
}
