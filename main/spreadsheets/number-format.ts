// A workbook stores numbers and dates bare, beside a format code that says how they look (ECMA-376, 18.8.31).
import type { Cell } from './sheet.ts';

const DAY_MS = 86_400_000;
/** Excel keeps no more, and turns further digits to zeros. */
const EXACT_DIGITS = 15;
const ISO_DATE = 'yyyy-mm-dd';
/** The days from 31 December 1899 to the start of the Mac's calendar, 1 January 1904, as Excel counts them. */
const DAYS_TO_1904 = 1462;
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** 18.8.30. The look of the date formats 14 and 22 depends on the reader's country, so they become ISO 8601. */
export const BUILT_IN_FORMATS: Record<string, string | undefined> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  14: ISO_DATE,
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: `${ISO_DATE} hh:mm`,
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  49: '@',
};

const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|general|am\/pm|y+|m+|d+|h+|s+|./gis;
const isDatePart = (token: string): boolean => /^(y+|m+|d+|h+|s+)$/i.test(token);
const isDigit = (token: string): boolean => /^[0#?]$/.test(token);
/** Exponents, conditions, elapsed time, and the eras and digits of other calendars. */
const isBeyondUs = (token: string): boolean => /^([egb]|\[([<>=]|[hms]+\]|dbnum|natnum).*)$/i.test(token);

function literal(token: string): string {
  if (token.startsWith('"')) return token.slice(1, -1);
  if (token.startsWith('[')) return /^\[\$([^-\]]*)/.exec(token)?.[1] ?? '';
  return token.replace(/^\\|^[_*]./s, '');
}

function showDate(serial: number, tokens: string[]): string | null {
  // Excel counts a 29 February 1900 that never was.
  const date = new Date(Date.UTC(1899, 11, serial < 60 ? 31 : 30) + Math.round(serial * 86_400) * 1000);
  if (serial < 0 || !(date.getUTCFullYear() <= 9999)) return null;
  const parts = tokens.map((token) => token.toLowerCase());
  const hours = date.getUTCHours();
  const isMinutes = (at: number): boolean =>
    parts.slice(0, at).findLast(isDatePart)?.[0] === 'h' || parts.slice(at + 1).find(isDatePart)?.[0] === 's';
  const show = (part: string, at: number): string => {
    const padded = (value: number): string => String(value).padStart(part.length, '0');
    const named = (name: string): string => name.slice(0, { 3: 3, 5: 1 }[part.length]);
    if (part === 'am/pm') return hours < 12 ? 'AM' : 'PM';
    if (!isDatePart(part)) return literal(tokens[at]);
    if (part[0] === 'y') return String(date.getUTCFullYear()).slice(part.length > 2 ? 0 : 2);
    if (part[0] === 'd')
      return part.length > 2 ? named(WEEKDAYS[date.getUTCDay()]) : padded(date.getUTCDate());
    if (part[0] === 'h') return padded(parts.includes('am/pm') ? hours % 12 || 12 : hours);
    if (part[0] === 's') return padded(date.getUTCSeconds());
    if (part.length > 2) return named(MONTHS[date.getUTCMonth()]);
    return padded(isMinutes(at) ? date.getUTCMinutes() : date.getUTCMonth() + 1);
  };
  return parts.map(show).join('');
}

function showDigits(value: number, tokens: string[]): string | null {
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const [whole, fraction] = [tokens.slice(0, point), tokens.slice(point + 1)];
  // A fraction, or a comma that divides by a thousand.
  if (tokens.includes('/') || tokens.some((token, at) => token === ',' && !isDigit(tokens[at + 1])))
    return null;
  const digitsIn = (side: string[], zerosOnly = false): number =>
    side.filter((token) => (zerosOnly ? token === '0' : isDigit(token))).length;
  const [integer, decimals = ''] = new Intl.NumberFormat('en', {
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.min(21, digitsIn(whole, true) || 1),
    minimumFractionDigits: Math.min(20, digitsIn(fraction, true)),
    maximumFractionDigits: Math.min(20, digitsIn(fraction)),
  })
    .format(tokens.includes('%') ? value * 100 : value)
    .split('.');
  // Digits fill their places outwards from the point, and the first place takes all that are left over.
  const [before, after] = [integer === '0' && !whole.includes('0') ? [] : [...integer], [...decimals]];
  const first = whole.findIndex(isDigit);
  const left = whole.reduceRight((text, token, at) => {
    if (!isDigit(token)) return (token === ',' ? '' : literal(token)) + text;
    return before.splice(at === first ? 0 : -1).join('') + text;
  }, '');
  const right = fraction.map((token) => (isDigit(token) ? (after.shift() ?? '') : literal(token))).join('');
  return point < tokens.length ? `${left}${before.join('')}.${right}` : left;
}

function show(value: number, code: string, is1904: boolean): string | null {
  const sections: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  // The sections are for positive, negative and zero values, and for text.
  const own = sections[value < 0 ? 1 : value === 0 ? 2 : 0];
  const tokens = own && !own.includes('@') ? own : sections[0];
  if (tokens.some(isBeyondUs)) return null;
  if (tokens.some(isDatePart)) {
    // Names are known only in English, whose locale codes end in 09. F800 is the reader's own long date.
    const isForeign = /\[\$-(?![\da-f]*09\]|en)/i.test(code) && /mmm|ddd/i.test(code);
    const shown = isForeign
      ? (/d/i.test(tokens.filter(isDatePart).join()) ? ISO_DATE : 'yyyy-mm').match(TOKEN)
      : tokens;
    return showDate(value + (is1904 ? DAYS_TO_1904 : 0), shown ?? []);
  }
  const sign = value < 0 && tokens === sections[0] ? '-' : '';
  const size = Number(Math.abs(value).toPrecision(EXACT_DIGITS));
  const shown = tokens.some(isDigit)
    ? showDigits(size, tokens)
    : tokens.map((token) => (/^(general|@)$/i.test(token) ? String(size) : literal(token))).join('');
  return shown === null ? null : sign + shown;
}

/** An ISO 8601 date, as strict workbooks store it, in days as Excel counts them from 1900. */
export const toSerial = (iso: string): number =>
  (Date.parse(/T[^Z+]*$/.test(iso) ? `${iso}Z` : iso) - Date.UTC(1899, 11, 30)) / DAY_MS;

/** The number as the spreadsheet showed it. `code` is undefined for a format that is not known. */
export function asShown(value: number, code: string | undefined, is1904 = false): Cell {
  const advice = 'Format the cell as text and type it again.';
  if (Math.abs(value) >= 10 ** EXACT_DIGITS)
    return { problem: `the number is too long for a spreadsheet to have kept every digit. ${advice}` };
  const shown = code === undefined || Number.isNaN(value) ? null : show(value, code, is1904);
  return (
    shown ?? { problem: `the number ${value} has a format that cannot be reproduced as text. ${advice}` }
  );
}
