import { appendFileSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const HISTORY_SIZE = 1000;

function historyPath(): string {
  return join(homedir(), '.conscribe_history');
}

/** Latest first. */
export function readHistory(): string[] {
  try {
    return readFileSync(historyPath(), 'utf8')
      .split('\n')
      .filter(Boolean)
      .slice(-HISTORY_SIZE)
      .reverse();
  } catch {
    return [];
  }
}

export function addToHistory(line: string): void {
  try {
    if (line.trim() !== '') appendFileSync(historyPath(), `${line}\n`, { mode: 0o600 });
  } catch {
    // Without a writable home, history lasts as long as the session.
  }
}
