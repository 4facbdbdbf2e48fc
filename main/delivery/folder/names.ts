import { FORMATS } from '../../../shared/formats/formats.ts';
import { type DeliveryOptions, NAME_FIELDS } from '../../../shared/model/delivery.ts';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { Picture } from '../../../shared/model/picture.ts';
import { PAYLOAD_FOLDER } from '../../bagit/manifest.ts';
import { FIELD, fillTemplate, SEPARATOR } from '../../fs/name-template.ts';

const MAX_FOLDERS = 3;

/** Archivematica gives these a meaning of its own at the top of a transfer. */
const ARCHIVEMATICA_FOLDERS = [
  'access',
  'logs',
  'manualnormalization',
  'metadata',
  'objects',
  'service',
  'submissiondocumentation',
];

export interface WantedName {
  /** From the top of the delivery down. */
  folders: string[];
  stem: string;
  extension: string;
}

export const spell = ({ folders, stem, extension }: WantedName): string =>
  [...folders, `${stem}.${extension}`].join('/');

export function checkTemplate(template: string): void {
  const refuse = (cause: string): never => {
    throw new PacvaultError('usage', `The name template "${template}" ${cause}`);
  };
  const unknown = template.replace(FIELD, (whole, name) => (NAME_FIELDS.includes(name) ? '' : whole));
  if (/[{}]/.test(unknown))
    refuse(`has an unknown field. These exist: ${NAME_FIELDS.map((name) => `{${name}}`).join(', ')}.`);
  const parts = template.split(SEPARATOR);
  if (parts.some((part) => /^[.\s]*$/.test(part)))
    refuse('needs a name for the file and for each folder, and cannot lead out of the export folder.');
  if (parts.length > MAX_FOLDERS + 1) refuse(`has more than ${MAX_FOLDERS} folders.`);
}

/** Several outputs share one stem, in a folder for each role, unless the template places the role itself. */
export function fullTemplate({ names, outputs }: DeliveryOptions): string {
  return outputs.length > 1 && !names.includes('{role}') ? `{role}/${names}` : names;
}

/** Whether the repository would take a folder of this name, at the top of the payload, for one of its own. */
export const isReservedFolder = ({ layout }: DeliveryOptions, name: string): boolean =>
  layout === 'archivematica' && ARCHIVEMATICA_FOLDERS.includes(name.toLowerCase());

/** A name for each output. Other pictures and other files may want the same. */
export function wantedNames(picture: Picture, options: DeliveryOptions): WantedName[] {
  const names = options.outputs.map(({ role, spec }) => {
    const parts = fillTemplate(fullTemplate(options), picture, role);
    if (parts.length > 1 && isReservedFolder(options, parts[0])) parts[0] += '-files';
    return {
      folders: [...(options.bag ? [PAYLOAD_FOLDER] : []), ...parts.slice(0, -1)],
      stem: parts[parts.length - 1],
      extension: FORMATS[spec.format].extension,
    };
  });
  // Cutting a long title short may have taken the role with it.
  return new Set(names.map(spell)).size === names.length
    ? names
    : names.map((name, i) => ({ ...name, stem: `${name.stem}-${options.outputs[i].role}` }));
}
