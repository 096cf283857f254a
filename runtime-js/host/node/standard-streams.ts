// A worker's own standard streams are messages to the main thread. These are made from the real
// descriptors, as the main thread's are.

import { createReadStream, fstatSync } from 'node:fs';
import type { Socket } from 'node:net';
import { type Readable, Writable } from 'node:stream';
import { host, type OutputChannel } from '../host.ts';
import { isTerminal, loadLazily } from './descriptors.ts';

/** A worker hears no signal when the window's size changes, so it has to look. */
const RESIZE_POLL_MILLISECONDS = 200;

/** What Node has no public way to do. */
interface StreamInternals {
  _refreshSize?(): void;
  readonly _handle?: { reading: boolean; readStop(): void } | null;
  readonly _readableState?: { reading: boolean };
}

function openOutput(channel: OutputChannel): Writable {
  if (!isTerminal(channel)) {
    return new Writable({
      write(bytes, _encoding, done) {
        host.write(channel, bytes);
        done();
      },
    });
  }
  const terminal = new (loadLazily('node:tty').WriteStream)(channel);
  const refresh = () => (terminal as StreamInternals)._refreshSize?.();
  setInterval(refresh, RESIZE_POLL_MILLISECONDS).unref();
  return terminal;
}

/** Input that is not flowing must neither be taken from others nor keep the program alive. */
function readingOnDemand(socket: Socket): Socket {
  const stopIfPaused = (): void => {
    const { _handle: handle, _readableState: state } = socket as StreamInternals;
    if (socket.readableFlowing || !handle?.reading || !state) return;
    handle.readStop();
    // The next demand starts it again.
    handle.reading = false;
    state.reading = false;
  };
  return socket.on('pause', () => process.nextTick(stopIfPaused));
}

function openInput(): Readable {
  if (isTerminal(0)) {
    const terminal = new (loadLazily('node:tty').ReadStream)(0);
    // Node itself does this only if no signal ends the process.
    process.on('exit', () => terminal.isRaw && terminal.setRawMode(false));
    return readingOnDemand(terminal);
  }
  const status = fstatSync(0);
  if (!status.isFIFO() && !status.isSocket()) {
    return createReadStream('', { fd: 0, autoClose: false });
  }
  const options = { fd: 0, readable: true, writable: false, manualStart: true };
  return readingOnDemand(new (loadLazily('node:net').Socket)(options));
}

/** Gives JavaScript code in a worker the real standard streams, in step with Lisp's output. */
export function connectStandardStreams(): void {
  for (const [fd, name] of ['stdin', 'stdout', 'stderr'].entries()) {
    let stream: object | undefined;
    const open = () =>
      Object.assign(fd === 0 ? openInput() : openOutput(fd as OutputChannel), { fd });
    Object.defineProperty(process, name, { configurable: true, get: () => (stream ??= open()) });
  }
}
