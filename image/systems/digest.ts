import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

let crypto: typeof import('node:crypto') | undefined;

export function digest(data: string | Uint8Array): string {
  // Loaded late, since a job that has no systems would pay for it too.
  crypto ??= createRequire(process.execPath)('node:crypto') as typeof import('node:crypto');
  return crypto.createHash('sha256').update(data).digest('hex').slice(0, 32);
}

export function readIfPossible(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

export function fileDigest(path: string): string {
  const bytes = readIfPossible(path);
  return bytes === undefined ? 'missing' : digest(bytes);
}
