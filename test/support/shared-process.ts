// Starting Node, the linker and esbuild is about a third of a short command's time, so tests that
// are not about the command line share a few processes.

import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';

const SERVER = new URL('./api-server.mjs', import.meta.url);

const idle = [];

function startServer() {
  const server = fork(SERVER, { execArgv: [], stdio: ['pipe', 'pipe', 'pipe', 'ipc'] });
  server.stdin.end();
  for (const stream of [server.stdout, server.stderr]) stream.setEncoding('utf8');
  return server;
}

/** What comes before `ending`, or all that comes if the process dies first. */
function textUpTo(stream, ending) {
  return new Promise((resolve) => {
    let text = '';
    const finish = () => {
      stream.off('data', take).off('end', finish);
      resolve(text.replace(ending, ''));
    };
    const take = (chunk) => {
      text += chunk;
      if (text.endsWith(ending)) finish();
    };
    stream.on('data', take).on('end', finish);
  });
}

async function statusOf(server) {
  const waiting = new AbortController();
  const events = ['message', 'exit'].map((name) => once(server, name, waiting));
  const [status] = await Promise.race(events);
  waiting.abort();
  return status;
}

/** The process is among the project's children while it works, so that a timeout ends it. */
export async function callInSharedProcess({ directory, children }, name, options) {
  const server = idle.pop() ?? startServer();
  const ending = randomUUID();
  children.push(server);
  server.send({ name, options, directory, env: { ...process.env }, ending });
  const [stdout, stderr, status] = await Promise.all([
    textUpTo(server.stdout, ending),
    textUpTo(server.stderr, ending),
    statusOf(server),
  ]);
  children.splice(children.indexOf(server), 1);
  if (server.exitCode === null && server.signalCode === null) idle.push(server);
  return { stdout, stderr, status };
}
