export function withForwardSlashes(path: string): string {
  return process.platform === 'win32' ? `/${path.replaceAll('\\', '/')}` : path;
}

/** On Windows the drive is the first directory: `/C:/src`. */
export function platformPath(path: string): string {
  return process.platform === 'win32' ? path.replace(/^.*\/([A-Za-z]:)/, '$1') : path;
}
