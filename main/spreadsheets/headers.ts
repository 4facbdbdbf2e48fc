// What people and collection systems call each field. Anything less sure is left for the user to map.
import { SHEET_COLUMNS, type SheetColumn } from '../../shared/model/description.ts';
import { fold } from '../catalog/search/folding.ts';
import { isList } from './fields.ts';
import { type Row, cellText } from './files/sheet.ts';

/** How far down the header is looked for. */
const HEADER_ROWS = 50;
const LONGEST_HEADER = 200;

/** Names that can mean nothing else. */
const SYNONYMS: Partial<Record<SheetColumn, string[]>> = {
  id: ['pacvault id', 'picture id'],
  disc: ['disk', 'disc label', 'disc name', 'disk label', 'disk name'],
  file: ['file name'],
  identifier: ['accession', 'accession number', 'accession no', 'object number', 'object no'],
  keywords: ['keyword'],
  notes: ['note'],
  creditLine: ['credit'],
  altText: ['alternative text'],
  place: ['sublocation'],
  state: ['state or region', 'province'],
  box: ['disc box', 'box number', 'box no'],
  condition: ['disc condition'],
};

/** From Dublin Core, DSpace, AtoM and IPTC, the surest first. */
const SYSTEM_NAMES: Partial<Record<SheetColumn, string[]>> = {
  identifier: ['identifier other', 'identifier local', 'reference code'],
  description: ['scope and content', 'caption', 'abstract', 'description abstract'],
  creator: ['creators', 'photographer', 'photographers', 'contributor photographer', 'contributor author'],
  date: ['date created', 'created', 'creation date', 'date taken', 'creation dates'],
  rights: ['rights statement', 'copyright', 'reproduction conditions'],
  keywords: ['subject', 'subjects', 'subject access points', 'subject lcsh', 'subject other', 'tags'],
  notes: ['general note'],
  rightsUrl: ['rights uri', 'web statement'],
};

/** `dc.`, `dcterms:`, `Dublin Core:` and their like. */
const PREFIX = /^(dc|dct|dcterms|dublin ?core|iptc|iptc4xmpcore|photoshop|xmprights)\s*[.:_ -]\s*/i;
/** `[en_GB]`, `[]` or `@en`. */
const LANGUAGE = /\s*(\[[a-z_*-]*\]|@[a-z-]+)$/i;

export const plain = (name: string): string => fold(name).replace(/[^\p{L}\p{N}]/gu, '');

export interface Meaning {
  field: SheetColumn;
  /** Of two columns for one field, that with the lower rank is used. */
  rank: number;
}

/** The ranks after a field's own name, which has 0. */
const [SYNONYM, DECORATED, SYSTEM_NAME] = [1, 2, 4];

const MEANINGS = new Map<string, Meaning>(
  SHEET_COLUMNS.flatMap((field) =>
    [
      [field, 0] as const,
      ...(SYNONYMS[field] ?? []).map((name) => [name, SYNONYM] as const),
      ...(SYSTEM_NAMES[field] ?? []).map((name, at) => [name, SYSTEM_NAME + at] as const),
    ].map(([name, rank]) => [plain(name), { field, rank }] as const),
  ),
);

export function meaningOf(header: string): Meaning | undefined {
  if (!header || header.length > LONGEST_HEADER) return undefined;
  const exact = MEANINGS.get(plain(header));
  // Only with a prefix is "created" sure to be about the picture, and not about its record.
  if (exact) return plain(header) === 'created' ? undefined : exact;
  const name = plain(header.replace(PREFIX, '').replace(LANGUAGE, ''));
  const unnumbered = MEANINGS.get(name.replace(/\d{1,3}$/, ''));
  const meaning = MEANINGS.get(name) ?? (isList(unnumbered?.field) ? unnumbered : undefined);
  // Another system's id is not ours.
  return meaning && meaning.field !== 'id' ? { ...meaning, rank: meaning.rank + DECORATED } : undefined;
}

/** The row with the most known names, or failing any, the first of the fullest. A score of 1 is one known name. */
export function findHeader(rows: Row[], mapped: string[]): { header: Row | undefined; score: number } {
  const wanted = new Set(mapped.map(plain));
  const candidates = rows.slice(0, HEADER_ROWS).filter(({ number }) => number <= HEADER_ROWS);
  const scores = candidates.map(({ cells }) => {
    const names = Array.from(cells.values(), (cell) => cellText(cell).slice(0, LONGEST_HEADER)).filter(plain);
    const known = new Set(names.filter((name) => meaningOf(name) || wanted.has(plain(name))).map(plain));
    // A lone "Notes" is a title, not a header.
    return (names.length > 1 ? known.size : 0) + names.length / (names.length + 1);
  });
  const score = Math.max(0, ...scores);
  return { header: candidates[scores.indexOf(score)], score };
}
