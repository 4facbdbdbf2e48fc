// An exact master's exceptions. Each record is the pixels passed over since the last, as unsigned LEB128, then
// Y, C1 and C2.
import { EXCEPTIONS, RECORDS, TRIPLES } from './memory';

/** Since the last record. The host zeroes it before a picture. */
export let passedOver: u32 = 0;

/** From the EXCEPTIONS of the chunk just converted to RECORDS. Returns their length in bytes. */
export function listExceptions(pixels: u32): u32 {
  let length: u32 = 0;
  let next: u32 = 0;
  for (let first: u32 = 0; first < pixels; first += 64) {
    for (let bits = load<u64>(first >> 3, EXCEPTIONS); bits !== 0; bits &= bits - 1) {
      const pixel = first + <u32>ctz(bits);
      let gap = passedOver + pixel - next;
      for (; gap > 127; gap >>= 7) store<u8>(length++, 128 | gap, RECORDS);
      const triple = load<u32>(pixel << 2, TRIPLES);
      store<u8>(length, gap, RECORDS);
      store<u8>(length, triple, RECORDS + 1);
      store<u8>(length, triple >> 16, RECORDS + 2);
      store<u8>(length, triple >> 8, RECORDS + 3);
      length += 4;
      passedOver = 0;
      next = pixel + 1;
    }
  }
  passedOver += pixels - next;
  return length;
}
