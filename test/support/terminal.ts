import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CLI, ROOT } from './commands.ts';

/** Readline draws an empty prompt as a space and a return to the margin, which shows nothing. */
const EMPTY_PROMPT = '\u001b[0J \u001b[1G';

/** A command that runs on a terminal, with the project's folder as its home. */
export class TerminalSession {
  output = '';
  seen = 0;

  constructor(project, ...args) {
    const command = [join(ROOT, 'test/support/terminal.py'), process.execPath, CLI, ...args];
    const env = { ...process.env, HOME: project.directory, TERM: 'xterm' };
    this.child = spawn('python3', command, { cwd: project.directory, env });
    project.children.push(this.child);
    this.child.stdout.setEncoding('utf8').on('data', (text) => {
      this.output += text;
    });
    this.status = once(this.child, 'close').then(([status]) => status);
  }

  /** Types the keys, and waits until `expected` appears after what was last waited for. */
  async type(keys, expected) {
    this.child.stdin.write(keys);
    for (;;) {
      const text = stripVTControlCharacters(this.output.replaceAll(EMPTY_PROMPT, '')).replaceAll(
        '\r',
        '',
      );
      const at = text.indexOf(expected, this.seen);
      if (at >= 0) {
        this.seen = at + expected.length;
        return;
      }
      await once(this.child.stdout, 'data', { signal: AbortSignal.timeout(20_000) }).catch(() => {
        throw new Error(`Expected ${JSON.stringify(expected)} in:\n${text.slice(this.seen)}`);
      });
    }
  }
}
