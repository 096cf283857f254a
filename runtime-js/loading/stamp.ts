/** The build replaces this with the package's version and a hash of the library. */
export const RUNTIME_STAMP: string = 'UNSTAMPED BUILD';

/**
 * A separately compiled module calls this first. It also passes the standard variables that it
 * uses, only so that a bundler keeps their definitions.
 */
export function requireRuntime(stamp: string, file: string): void {
  if (stamp === RUNTIME_STAMP) return;
  throw new Error(
    `${file} was compiled by Conscribe ${stamp}, but the runtime is ${RUNTIME_STAMP}. Recompile it.`,
  );
}
