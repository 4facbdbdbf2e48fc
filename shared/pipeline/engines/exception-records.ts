import type { Bytes } from '../../base/bytes.ts';

/** Gathers the records that assembly/exceptions.ts writes. */
export class ExceptionRecords {
  #bytes = new Uint8Array(1 << 16);
  #length = 0;

  get bytes(): Bytes {
    return this.#bytes.subarray(0, this.#length);
  }

  append(records: Uint8Array): void {
    const length = this.#length + records.length;
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(records, this.#length);
    this.#length = length;
  }
}
