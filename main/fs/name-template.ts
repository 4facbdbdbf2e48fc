// From a template, such as `{disc}/{identifier}`, to the path of a picture's file.
import type { NameField } from '../../shared/model/delivery.ts';
import type { Picture } from '../../shared/model/picture.ts';
import { foldCase, safeName } from './names.ts';

export const FIELD = /\{([^{}]*)\}/g;
export const SEPARATOR = /[/\\]/;
const NUMBER_DIGITS = 4;
const KEEPS_CASE = '{Identifier}';
/** What an export adds to a folder's name that is reserved or taken. */
const FOLDER_SUFFIX = /^(-files)?(-\d+)?$/;

function fillIn(part: string, values: Record<NameField, string>): string {
  const fill = (text: string): string => text.replace(FIELD, (_, name: NameField) => values[name]);
  const pieces = part.split(KEEPS_CASE).map((piece) => fill(piece).toLowerCase());
  return safeName(pieces.join(values.Identifier), { keepCase: true });
}

/** The folders from the top down, then the file's name without its extension. */
export function fillTemplate(template: string, picture: Picture, role: string): string[] {
  const { disc, title } = picture;
  const number = String(picture.number).padStart(NUMBER_DIGITS, '0');
  const identifier = picture.identifier.trim() || `${disc}-${number}`;
  const values = {
    identifier,
    Identifier: identifier,
    disc,
    number,
    title: title.trim() || 'untitled',
    role,
  };
  // Split first: a slash in a title makes no folder.
  return template.split(SEPARATOR).map((part) => fillIn(part, values));
}

const isWithSuffix = (name: string, wanted: string, suffix: RegExp): boolean =>
  name.startsWith(wanted) && suffix.test(name.slice(wanted.length));

/** Whether the template still gives this path, apart from what an export adds to tell files apart. */
export function fitsTemplate(path: string, template: string, picture: Picture, role: string): boolean {
  const wanted = fillTemplate(template, picture, role);
  const parts = path.normalize('NFC').split('/').slice(-wanted.length);
  const fileSuffix = new RegExp(`^(-${role})?(-${picture.sha256.slice(0, 8)}(-\\d+)?)?\\.\\w+$`);
  return parts.every((part, i) =>
    i === wanted.length - 1
      ? isWithSuffix(part, wanted[i], fileSuffix)
      : isWithSuffix(foldCase(part), foldCase(wanted[i]), FOLDER_SUFFIX),
  );
}
