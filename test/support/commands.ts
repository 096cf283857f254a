import { spawn } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as baseTest } from 'vitest';
import { callInSharedProcess } from './shared-process.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'bin/conscribe.js');

/** A temporary folder in which to run commands. */
class Project {
  directory = mkdtempSync(join(tmpdir(), 'conscribe-'));

  children = [];

  /** Also ends any command that a timeout has left running. */
  remove() {
    for (const child of this.children) child.kill('SIGKILL');
    rmSync(this.directory, { recursive: true, force: true });
  }

  path(name) {
    return join(this.directory, name);
  }

  write(files) {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), contents);
    }
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  list(folder = '.') {
    return readdirSync(this.path(folder)).sort();
  }

  /** Lets modules here import `conscribe`. */
  linkPackage() {
    mkdirSync(this.path('node_modules'), { recursive: true });
    symlinkSync(ROOT, this.path('node_modules/conscribe'));
  }

  exec(command, args, input = '') {
    const child = spawn(command, args, { cwd: this.directory });
    this.children.push(child);
    const result = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        result[name] += text;
      });
    }
    child.stdin.on('error', () => {}).end(input);
    return new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status) => resolve({ ...result, status }));
    });
  }

  node(...args) {
    return this.exec(process.execPath, args);
  }

  conscribe(...args) {
    return this.node(CLI, ...args);
  }

  /** Calls a function of the API, which is cheaper than its command. It is given no input. */
  api(name, options) {
    return callInSharedProcess(this, name, options);
  }

  /** Builds `out.mjs` and runs it. A failed build gives its own result. */
  async buildAndRun(...args) {
    const files = args.filter((word) => word !== '--minify');
    const options = { files, minify: files.length < args.length, outFile: 'out.mjs' };
    const isPlain = !files.some((word) => word.startsWith('-'));
    const built = isPlain
      ? await this.api('build', options)
      : await this.conscribe('build', ...args, '-o', 'out.mjs');
    return built.status === 0 ? this.node('out.mjs') : built;
  }
}

/** A test that is given an empty `project`. */
export const test = baseTest.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads the pattern to find dependencies.
  project: async ({}, use) => {
    const project = new Project();
    await use(project);
    project.remove();
  },
});

/** The Lisp files under a folder of the repository, relative to it. */
export function lispFilesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.lisp'))
    .sort();
}

export function succeeded(stdout) {
  return { stdout, stderr: '', status: 0 };
}
