// The bits of a packet header (T.800 B.10.1). A byte after 0xFF has only seven, so that none looks like a marker.
import type { Cursor } from './cursor.ts';

/** Writes `bit` or reads one in its place, so that a header's syntax is spelt out once for both. */
export interface HeaderBits {
  code(bit: boolean): boolean;
}

const bitsAfter = (byte: number | undefined): number => (byte === 0xff ? 7 : 8);

export class HeaderWriter implements HeaderBits {
  readonly #bytes: number[] = [];
  #free = 0;

  code(bit: boolean): boolean {
    if (this.#free === 0) {
      this.#free = bitsAfter(this.#bytes.at(-1));
      this.#bytes.push(0);
    }
    this.#bytes[this.#bytes.length - 1] |= Number(bit) << --this.#free;
    return bit;
  }

  finish(): number[] {
    return this.#bytes.at(-1) === 0xff ? [...this.#bytes, 0] : this.#bytes;
  }
}

export class HeaderReader implements HeaderBits {
  readonly #cursor: Cursor;
  #byte = 0;
  #left = 0;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  code(): boolean {
    if (this.#left === 0) {
      this.#left = bitsAfter(this.#byte);
      [this.#byte] = this.#cursor.take(1);
    }
    return ((this.#byte >> --this.#left) & 1) === 1;
  }

  finish(): void {
    if (this.#byte === 0xff) this.#cursor.take(1);
  }
}
