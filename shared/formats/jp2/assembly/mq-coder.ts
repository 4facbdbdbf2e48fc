// The MQ arithmetic coder (T.800 annex C). Most of a master's bits are close to noise, on which a
// branch would be mispredicted half the time, so the standard's flow charts are written as selects.

// Table C.2: the estimated probability Qe of the less probable symbol (LPS), and the state that
// follows a renormalisation after the more probable one (MPS) and after an LPS.
const STATES = 47;
// prettier-ignore
const QE = memory.data<u16>([
  0x5601, 0x3401, 0x1801, 0x0ac1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401,
  0x1c01, 0x1601, 0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201,
  0x1c01, 0x1801, 0x1601, 0x1401, 0x1201, 0x1101, 0x0ac1, 0x09c1, 0x08a1, 0x0521, 0x0441, 0x02a1,
  0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025, 0x0015, 0x0009, 0x0005, 0x0001, 0x5601,
]);
const NEXT_AFTER_MPS = memory.data<u8>([
  1, 2, 3, 4, 5, 38, 7, 8, 9, 10, 11, 12, 13, 29, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
  30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 45, 46,
]);
const NEXT_AFTER_LPS = memory.data<u8>([
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25,
  26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
]);

function switchesMps(state: i32): bool {
  return state === 0 || state === 6 || state === 14;
}

/** Qe in the high half, and in the low half the offset of its two successors, with the MPS in bit 0. */
function estimateOf(state: i32, mps: i32): u32 {
  return (u32(load<u16>(QE + state * 2)) << 16) | (state << 4) | (mps << 3) | mps;
}
const SUCCESSORS_MASK = 0xfff8;

const SUCCESSORS = memory.data(STATES * 16, 8);
for (let state = 0; state < STATES; state++) {
  for (let mps = 0; mps < 2; mps++) {
    const at = SUCCESSORS + (estimateOf(state, mps) & SUCCESSORS_MASK);
    store<u32>(at, estimateOf(load<u8>(NEXT_AFTER_MPS + state), mps));
    store<u32>(at, estimateOf(load<u8>(NEXT_AFTER_LPS + state), mps ^ i32(switchesMps(state))), 4);
  }
}

export const CONTEXTS = 19;
const ESTIMATES = memory.data(CONTEXTS * 4, 4);

export function resetContext(context: i32, state: i32): void {
  store<u32>(context << 2, estimateOf(state, 0), ESTIMATES);
}

/** A context learns only when the interval is renormalised, which an LPS always causes. */
function adapt(context: i32, estimate: u32, lps: u32, shift: u32): void {
  const afterMps = load<u32>(estimate & SUCCESSORS_MASK, SUCCESSORS);
  const afterLps = load<u32>(estimate & SUCCESSORS_MASK, SUCCESSORS + 4);
  store<u32>(context << 2, select(select(afterLps, afterMps, lps), estimate, shift), ESTIMATES);
}

const FULL_INTERVAL: u32 = 0x8000;

export class MqEncoder {
  /** The registers A, C and CT of the standard. C is shifted in one go, so CT can fall below zero. */
  private interval: u32 = 0;
  private low: u64 = 0;
  private countdown: i32 = 0;
  /** The last byte written, which a carry can still reach. */
  private last: usize = 0;

  /** The byte before `output` has to be zero. */
  start(output: usize): void {
    this.interval = FULL_INTERVAL;
    this.low = 0;
    this.countdown = 12;
    this.last = output - 1;
  }

  /** Returns `bit`, as the decoder will. */
  code(context: i32, bit: u32): u32 {
    const estimate = load<u32>(context << 2, ESTIMATES);
    const qe = estimate >> 16;
    const rest = this.interval - qe;
    const lps = (bit ^ estimate) & 1;
    // The LPS has the lower part of the interval, unless that is the larger part.
    const lower = lps ^ u32(rest < qe);
    const interval = select(qe, rest, lower);
    const shift = clz(interval) - 16;
    adapt(context, estimate, lps, shift);
    this.interval = interval << shift;
    this.low = (this.low + (qe & (lower - 1))) << shift;
    this.countdown -= shift;
    while (this.countdown <= 0) this.writeByte();
    return bit;
  }

  /** FLUSH (C.2.9). Returns the end of the output. */
  finish(): usize {
    const ones = this.low | 0xffff;
    this.low = ones < this.low + this.interval ? ones : ones - FULL_INTERVAL;
    for (let i = 0; i < 2; i++) {
      this.low <<= this.countdown;
      this.countdown = 0;
      this.writeByte();
    }
    return load<u8>(this.last) === 0xff ? this.last : this.last + 1;
  }

  /** BYTEOUT (C.2.7). After 0xFF a byte has only seven bits, and its top one takes any carry. */
  private writeByte(): void {
    const carryAt: u64 = 27 - this.countdown;
    let low = this.low;
    let previous: u32 = load<u8>(this.last);
    if (previous !== 0xff) {
      previous += u32(low >> carryAt);
      store<u8>(this.last, previous);
      low &= (1 << carryAt) - 1;
    }
    const bits = previous === 0xff ? 7 : 8;
    store<u8>(++this.last, u32(low >> (carryAt - bits)));
    this.low = low & ((1 << (carryAt - bits)) - 1);
    this.countdown += bits;
  }
}

/** The decoder keeps the standard's Chigh above this many bits, which it reads ahead. */
const LOOKAHEAD = 48;

export class MqDecoder {
  private interval: u32 = 0;
  private value: u64 = 0;
  /** How many bits of the lookahead are filled. */
  private filled: i32 = 0;
  private last: usize = 0;

  /** The byte before `input` has to be zero, and two bytes 0xFF have to follow it. */
  start(input: usize): void {
    this.interval = FULL_INTERVAL;
    this.value = 0;
    this.filled = -15;
    this.last = input - 1;
    this.readBytes();
  }

  /** Takes a bit and ignores it, so that the same passes can drive either coder. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  code(context: i32, _bit: u32): u32 {
    const estimate = load<u32>(context << 2, ESTIMATES);
    const qe = estimate >> 16;
    const rest = this.interval - qe;
    const value = this.value;
    const boundary = u64(qe) << LOOKAHEAD;
    const lps = u32(value < boundary) ^ u32(rest < qe);
    const interval = select(qe, rest, value < boundary);
    const shift = clz(interval) - 16;
    adapt(context, estimate, lps, shift);
    this.interval = interval << shift;
    this.value = select(value, value - boundary, value < boundary) << shift;
    this.filled -= shift;
    if (this.filled < 0) this.readBytes();
    return (estimate & 1) ^ lps;
  }

  /** BYTEIN (C.3.4), until the lookahead is full. At a marker it stays put and feeds in ones. */
  private readBytes(): void {
    let value = this.value;
    let filled = this.filled;
    let last = this.last;
    while (filled <= LOOKAHEAD - 8) {
      const stuffed = load<u8>(last) === 0xff;
      const ended = stuffed && load<u8>(last, 1) > 0x8f;
      if (!ended) last++;
      filled += stuffed && !ended ? 7 : 8;
      value += u64(load<u8>(last)) << (LOOKAHEAD - filled);
    }
    this.value = value;
    this.filled = filled;
    this.last = last;
  }
}
