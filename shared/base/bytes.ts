import { nodeModule } from './node-modules.ts';

/** Bytes whose buffer can be transferred to another thread. */
export type Bytes = Uint8Array<ArrayBuffer>;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function bytesOf(array: ArrayBufferView<ArrayBuffer>): Bytes {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function concat(parts: readonly ArrayLike<number>[]): Bytes {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

const NodeBuffer = nodeModule('node:buffer')?.Buffer;

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (NodeBuffer) return NodeBuffer.compare(a, b) === 0;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** `target.set(source, at)` for kilobytes. To or from shared memory, `set` goes a word or even a byte at a time. */
export function copyBytes(source: Uint8Array, target: Uint8Array, at = 0): void {
  if (!NodeBuffer || source.length === 0 || at + source.length > target.length) target.set(source, at);
  else NodeBuffer.from(target.buffer, target.byteOffset + at, source.length).fill(source);
}

/**
 * Gives back the memory of megabytes that nothing will read again, and leaves them empty. The collector would
 * wait for a full collection, and each new picture would meanwhile take fresh pages.
 */
export function freeBytes({ buffer, length }: Bytes): void {
  if (length > 0 && length === buffer.byteLength) buffer.transfer(0);
}

export const utf8 = (text: string): Bytes => new TextEncoder().encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** One character for each byte. For short fields only. */
export const fromLatin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export function hasSignature(bytes: Uint8Array, offset: number, signature: string): boolean {
  return fromLatin1(bytes.subarray(offset, offset + signature.length)) === signature;
}

export function fromBase64(base64: string): Bytes {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  if (NodeBuffer) NodeBuffer.from(bytes.buffer).write(text, 'latin1');
  else for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** For up to some 60 kB. */
export function toBase64(bytes: Uint8Array): string {
  if (NodeBuffer) return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  return btoa(String.fromCharCode.apply(null, bytes as unknown as number[]));
}

/** Big-endian numbers, as Photo CD, ICC, PNG, JPEG and JP2 all store them. */
export const u16 = (value: number): number[] => [(value >>> 8) & 255, value & 255];
export const u32 = (value: number): number[] => [...u16(value >>> 16), ...u16(value)];
