import { join, resolve } from 'node:path';

const SAMPLES = resolve(process.env.PACVAULT_SAMPLES ?? join(import.meta.dirname, '../../../shared/samples'));
export const PORTRAIT = join(SAMPLES, 'Portrait.PCD');
export const PREMIS_SCHEMA = join(SAMPLES, '../schemas/premis-v3-0.xsd');
