// V8 trusts the bytes of a code cache, and may crash on damaged ones. Loading node:crypto or
// node:zlib would take longer than this sum does.

/** Keeps what follows aligned, as V8 wants it. */
const HEADER_BYTES = 8;

function sumOf(file: Uint8Array): number {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  let sum = file.length;
  let at = HEADER_BYTES;
  for (; at + 4 <= file.length; at += 4) sum = (Math.imul(sum, 31) + view.getInt32(at, true)) | 0;
  for (; at < file.length; at++) sum = (Math.imul(sum, 31) + file[at]) | 0;
  return sum;
}

export function withChecksum(data: Uint8Array): Uint8Array {
  const file = Buffer.concat([Buffer.alloc(HEADER_BYTES), data]);
  file.writeInt32LE(sumOf(file));
  return file;
}

/** Undefined if the file is damaged. */
export function withoutChecksum(file: Buffer<ArrayBuffer>): Uint8Array<ArrayBuffer> | undefined {
  const isWhole = file.length > HEADER_BYTES && file.readInt32LE() === sumOf(file);
  return isWhole ? file.subarray(HEADER_BYTES) : undefined;
}
