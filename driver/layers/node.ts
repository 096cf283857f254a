export function installNodeLibrary(): void {}
