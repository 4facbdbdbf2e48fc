import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asShown } from '../../../main/spreadsheets/files/number-format.ts';
import { cellText } from '../../../main/spreadsheets/files/sheet.ts';
import { readTable } from '../../../main/spreadsheets/read.ts';
import { imagePac } from '../../support/pictures.ts';
import { scratch } from '../../support/scratch.ts';
import { textRow, workbook } from '../../support/workbooks.ts';

const read = (contents, choices) => readTable(join(scratch({ sheet: contents }), 'sheet'), choices);
const cellsOf = ({ headers, rows }) => [
  headers,
  ...rows.map(({ cells }) =>
    Array.from(
      { length: Math.max(...cells.keys()) + 1 },
      (_, at) => cells.get(at)?.problem ?? cellText(cells.get(at)),
    ),
  ),
];

const ROWS = [
  ['identifier', 'title'],
  ['1994.010', 'Café, “Größe”; 5 €'],
  ['007', 'A "grand"\nday'],
];
const csv = (separator = ',', end = '\n') =>
  ROWS.map(([first, second]) => `${first}${separator}"${second.replaceAll('"', '""')}"`).join(end) + end;

test.each(
  Object.entries({
    'UTF-8': csv(),
    'UTF-8 with a mark, and CRLF': `\uFEFF${csv(',', '\r\n')}`,
    'CR alone': csv(',', '\r'),
    'UTF-16 with tabs': iconv.encode(`\uFEFF${csv('\t')}`, 'utf-16le'),
    'big-endian UTF-16 with no mark': iconv.encode(csv(), 'utf-16be'),
    'Windows-1252 with semicolons': iconv.encode(csv(';'), 'windows-1252'),
    'a sep= line': `sep=;\n${csv(';')}`,
    'spaces after separators': csv(', '),
    'a title, with empty rows': `Harbour, boats, and more\nDate;1 May\n\n${csv(';', '\n;\n\n')}`,
    'rules, comments and a repeated header': `${csv(',', '\n---,---\n# checked\n')}identifier,title\n`,
    'decomposed accents': csv().normalize('NFD'),
  }),
)('CSV: %s', async (_, contents) => expect(cellsOf(await read(contents))).toEqual(ROWS));

test('rows keep the numbers that a spreadsheet shows', async () => {
  const { headerRow, rows } = await read('Title\n\nfile,notes\na,"two\nlines"\n\nb,c');
  expect([headerRow, ...rows.map(({ number }) => number)]).toEqual([3, 4, 6]);
});

test.each([
  ['windows-1251', 'Новгород'],
  ['windows-1250', 'Wrocław'],
  ['macintosh', 'Lefèvre'],
  ['shift_jis', '東京タワーの夜景'],
])('%s is not taken for Windows-1252, and can be named', async (charset, title) => {
  const bytes = iconv.encode(`file,title\na,${title}`, charset);
  await expect(read(bytes)).rejects.toThrow(/Line 2 is neither UTF-8 nor Western.*character set/);
  expect(cellsOf(await read(bytes, { charset }))[1]).toEqual(['a', title]);
});

const HEADER = textRow('identifier', 'date', 'title');

test('XLSX cells come as they were shown, or say why they cannot', async () => {
  const strings = '<si><r><t>Tom </t></r><r><t>&amp;lt; &#233;_x000A_2</t></r><rPh><t>トム</t></rPh></si>';
  const rows = `${HEADER}<row r="2"/><row r="3"><c s="1"><v>1994.0099999999999</v></c><c s="2"><v>11415</v></c><c t="s"><v>0</v></c></row>
    <row r="4"><c r="A4"><v>7</v></c><c r="C4" t="str"><f>A1</f><v>Result</v></c></row>
    <row r="5"><c t="e"><v>#N/A</v></c><c t="d" s="2"><v>1931-04-02T00:00:00</v></c><c><f>A1</f></c></row><mergeCell ref="B3:B4"/>`;
  expect(cellsOf(await read(workbook({ Data: rows }, { strings }))).slice(1)).toEqual([
    ['1994.010', '1931-04-02', 'Tom &lt; é\n2'],
    ['7', '1931-04-02', 'Result'],
    [expect.stringContaining('the error #N/A'), '1931-04-02', expect.stringContaining('no saved result')],
  ]);
});

test("the Mac's calendar starts in 1904", async () => {
  const bytes = workbook({ Data: `${HEADER}<row><c s="2"><v>0</v></c></row>` }, { settings: 'date1904="1"' });
  expect(cellsOf(await read(bytes))[1]).toEqual(['1904-01-01']);
});

test('the sheet with a header is chosen, unless another is named', async () => {
  const bytes = workbook({ Cover: textRow('Notes'), Data: HEADER, Old: textRow('file', 'title') });
  expect(await read(bytes)).toMatchObject({
    sheet: 'Data',
    notes: ['Only the sheet "Data" was read, not "Old".'],
  });
  expect((await read(bytes, { sheet: 'old' })).headers).toEqual(['file', 'title']);
  await expect(read(bytes, { sheet: 'New' })).rejects.toThrow('no sheet "New", only Cover, Data, Old');
});

test.each([
  ['It is empty', ''],
  ['In row 3, a cell opens with a quotation mark', 'file,title\na,b\nc,"d\ne,f'],
  ['Line 2 is neither UTF-8', Buffer.concat([Buffer.from('file,title\na,Café '), Buffer.of(0xe9)])],
  ['It is not a spreadsheet', imagePac()],
  ['It is an old Excel workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['It is not an XLSX workbook', zipSync({ 'content.xml': strToU8('<a/>') })],
  ['The workbook is damaged', workbook({ Data: HEADER }).subarray(0, 300)],
])('a bad file is named: %s', (cause, contents) => expect(read(contents)).rejects.toThrow(`sheet. ${cause}`));

test.each([
  [1234.59, '####.#', '1234.6'],
  [8.9, '#.000', '8.900'],
  [0.631, '0.#', '0.6'],
  [12, '#.0#', '12.0'],
  [1234.568, '#.0#', '1234.57'],
  [12000, '#,###', '12,000'],
  [0.08, '0%', '8%'],
  [0.1 + 0.2, 'General', '0.3'],
  [42, '@', '42'],
  [7, '"PH-"0000', 'PH-0007'],
  [1994010, '0000\\.000', '1994.010'],
  [123456789, '000-00-0000', '123-45-6789'],
  [-5, '0.0', '-5.0'],
  [-5, '0;[Red](0)', '(5)'],
  [1920, '"c. "General', 'c. 1920'],
  [1, 'yyyy-mm-dd', '1900-01-01'],
  [39448, 'dd/mm/yyyy', '01/01/2008'],
  [39448, '[$-809]dddd\\ d\\ mmmm\\ yyyy;@', 'Tuesday 1 January 2008'],
  [39448, 'mmm-yy', 'Jan-08'],
  [39448.75, 'm/d/yy h:mm AM/PM', '1/1/08 6:00 PM'],
  [39448, '[$-407]d. mmmm yyyy', '2008-01-01'],
  [39448, 'yyyy"年"m"月"', '2008年1月'],
])('%d as %s is %s', (value, code, shown) => expect(asShown(value, code)).toBe(shown));

test.each([
  [1234, '0.00E+00'],
  [5.25, '# ?/?'],
  [12000, '#,'],
  [1, '[h]:mm'],
  [-1, 'yyyy'],
  [1e16, 'General'],
  [1, undefined],
])('%d as %s is refused', (value, code) =>
  expect(asShown(value, code).problem).toContain('Format the cell as text'),
);
