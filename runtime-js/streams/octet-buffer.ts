import type { FileHandle } from '../host/index.ts';
import type { OctetSink, OctetSource } from './encodings.ts';

const BUFFER_SIZE = 32768;

/** A window on a file, through which it is read and written. */
export class OctetBuffer implements OctetSource, OctetSink {
  readonly handle: FileHandle;
  private readonly octets = new Uint8Array(BUFFER_SIZE);
  /** The position in the file of the window's first octet. */
  private base = 0;
  private index = 0;
  /** The octets from `index` up to here have been read ahead. */
  private limit = 0;
  /** The octets from here up to `index` are yet to be written. -1 if there are none. */
  private changedFrom = -1;

  constructor(handle: FileHandle) {
    this.handle = handle;
  }

  get position(): number {
    return this.base + this.index;
  }

  get hasReadAhead(): boolean {
    return this.index < this.limit;
  }

  seek(position: number): void {
    this.flush();
    this.base = position;
    this.index = 0;
    this.limit = 0;
  }

  /** Unlike `seek`, it works on a pipe as long as the position is still in the window. */
  backUpTo(position: number): void {
    this.flush();
    if (position >= this.base) this.index = position - this.base;
    else this.seek(position);
  }

  flush(): void {
    const from = this.changedFrom;
    if (from < 0) return;
    this.changedFrom = -1;
    const position = this.handle.isSeekable ? this.base + from : null;
    this.handle.write(this.octets.subarray(from, this.index), position);
  }

  /** False at the end of the file. */
  private fill(): boolean {
    this.seek(this.position);
    this.limit = this.handle.read(this.octets, this.handle.isSeekable ? this.base : null);
    return this.limit > 0;
  }

  readOctet(): number {
    return this.index < this.limit || this.fill() ? this.octets[this.index++] : -1;
  }

  peekOctet(): number {
    return this.index < this.limit || this.fill() ? this.octets[this.index] : -1;
  }

  /** Returns how many it read, which is fewer than asked for only at the end of the file. */
  readOctets(into: Uint8Array): number {
    let count = 0;
    while (count < into.length && this.peekOctet() >= 0) {
      const end = Math.min(this.limit, this.index + into.length - count);
      into.set(this.octets.subarray(this.index, end), count);
      count += end - this.index;
      this.index = end;
    }
    return count;
  }

  /** Reads as much ASCII as is at hand, stopping after the first `terminator`. */
  readAscii(terminator: number): string {
    const { octets, index } = this;
    const limit = Math.min(this.limit, index + 4096);
    let end = index;
    while (end < limit && octets[end] < 0x80 && octets[end++] !== terminator);
    this.index = end;
    return Reflect.apply(String.fromCharCode, null, octets.subarray(index, end));
  }

  private prepareToWrite(): void {
    if (this.index === BUFFER_SIZE) this.seek(this.position);
    if (this.changedFrom < 0) this.changedFrom = this.index;
  }

  writeOctet(octet: number): void {
    this.prepareToWrite();
    this.octets[this.index++] = octet;
  }

  writeOctets(from: Uint8Array): void {
    for (let done = 0; done < from.length; ) {
      this.prepareToWrite();
      const chunk = from.subarray(done, done + BUFFER_SIZE - this.index);
      this.octets.set(chunk, this.index);
      this.index += chunk.length;
      done += chunk.length;
    }
  }
}
