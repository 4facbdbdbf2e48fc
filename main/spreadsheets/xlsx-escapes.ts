// ECMA-376, 22.9.2.19: in a workbook's text, _xHHHH_ stands for that UTF-16 unit.

export const unescapeXlsx = (text: string): string =>
  text.replace(/_x([\dA-Fa-f]{4})_/g, (_, unit: string) => String.fromCharCode(parseInt(unit, 16)));

/** What XML cannot carry, and the underscore of text that only looks like an escape. */
const NEEDS_ESCAPE = /_(?=x[\dA-Fa-f]{4})|[^\P{Cc}\n\t]|[\ufdd0-\ufdef\ufffd-\uffff]/gu;

const escapeUnit = (unit: string): string =>
  `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

export function escapeXlsx(text: string): string {
  // write-excel-file 4.1 keeps its strings in a plain object, so a cell such as "constructor" would corrupt the file.
  return text.replace(text in Object.prototype ? /^./ : NEEDS_ESCAPE, escapeUnit);
}
