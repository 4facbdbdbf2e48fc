// The tag types of ICC.1:2022 clause 10 that our profiles use.
import { type Bytes, concat, u16, u32, utf8 } from '../bytes.ts';
import type { Matrix, Rgb } from '../colour/matrix.ts';

export const s15Fixed16 = (value: number): number[] => u32(Math.round(value * 65536));

export function typed(signature: string, ...parts: ArrayLike<number>[]): Bytes {
  return concat([utf8(signature), u32(0), ...parts]);
}

export function textTag(text: string): Bytes {
  const utf16 = Array.from(text, (character) => u16(character.charCodeAt(0))).flat();
  const [records, recordSize, textOffset] = [1, 12, 28];
  return typed(
    'mluc',
    u32(records),
    u32(recordSize),
    utf8('enUS'),
    u32(utf16.length),
    u32(textOffset),
    utf16,
  );
}

export const xyzTag = (xyz: Rgb): Bytes => typed('XYZ ', xyz.flatMap(s15Fixed16));
export const matrixTag = (matrix: Matrix): Bytes => typed('sf32', matrix.flat().flatMap(s15Fixed16));
export const signatureTag = (signature: string): Bytes => typed('sig ', utf8(signature));

/** `curve` maps 0 to 1 into 0 to 1. */
export function sampledCurve(curve: (x: number) => number, entries = 4096): Bytes {
  const values = Array.from({ length: entries }, (_, i) => u16(Math.round(65535 * curve(i / (entries - 1)))));
  return typed('curv', u32(entries), values.flat());
}

export const identityCurve = (): Bytes => typed('curv', u32(0));

/** Function type 3: (a x + b) ^ gamma from x = d up, and c x below. */
export function parametricCurve(gamma: number, a: number, b: number, c: number, d: number): Bytes {
  return typed('para', u16(3), u16(0), [gamma, a, b, c, d].flatMap(s15Fixed16));
}

/** Absolute XYZ in cd/m², under a D50 illuminant. */
export function viewingConditionsTag(illuminant: Rgb, surround: Rgb): Bytes {
  const D50_ILLUMINANT = 1;
  return typed('view', [...illuminant, ...surround].flatMap(s15Fixed16), u32(D50_ILLUMINANT));
}
