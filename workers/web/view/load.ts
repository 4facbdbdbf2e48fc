// Fetches and decodes. This runs in loader workers, so that rendering never waits behind it.
import { LRUCache } from 'lru-cache';
import { ENCODINGS } from '../../../shared/colour/encodings.ts';
import { addRotations } from '../../../shared/model/adjustments.ts';
import type { PictureSource } from '../../../shared/model/damage.ts';
import { explain, PacvaultError } from '../../../shared/model/errors.ts';
import { rank } from '../../../shared/model/levels.ts';
import type { EncodingName } from '../../../shared/model/names.ts';
import type { BorderFinding } from '../../../shared/model/recipe.ts';
import { decodePicture } from '../../../shared/photocd/image-pac.ts';
import { enlarge } from '../../../shared/photocd/planes.ts';
import { toYccImage, unpack } from '../../../shared/pipeline/ycc-image.ts';
import { type DifferenceStatistics, mapDifference } from '../../../shared/viewing/difference.ts';
import { frameImage } from '../../../shared/viewing/framed-image.ts';
import { type IndexedImage, indexRaster, indexScan } from '../../../shared/viewing/indexed-image.ts';
import { DEFAULT_VIEW_SETTINGS } from '../../../shared/viewing/scene-renderer.ts';
import { fetchBinary, request } from '../requests.ts';
import { readDerivative } from './derivative.ts';
import { openProfileOf } from './input-profile.ts';
import type { DifferenceOrigin, ExportOrigin, Origin, OutputOrigin, ScanOrigin } from './subject.ts';

export interface Loaded extends IndexedImage {
  /** Of a difference map. */
  statistics?: DifferenceStatistics;
  /** Of an output. */
  border?: BorderFinding | null;
}

/** A picture's levels are asked for at different times, with its neighbours' in between. */
const SOURCES_KEPT = 4;
const sources = new LRUCache<string, PictureSource>({ max: SOURCES_KEPT });

async function fetchSource({ pictureId, version }: ScanOrigin | OutputOrigin): Promise<PictureSource> {
  const source = sources.get(version) ?? (await fetchBinary<PictureSource>(`viewing/sources/${pictureId}`));
  sources.set(version, source);
  return source;
}

async function loadOutput(origin: OutputOrigin): Promise<Loaded> {
  const { spec } = origin;
  const [{ convertRendered }, { adjustmentsFor }] = await Promise.all([
    import('../../../shared/pipeline/convert-rendered.ts'),
    import('../../../shared/pipeline/recipes/output-spec.ts'),
  ]);
  const look = adjustmentsFor(spec, origin.adjustments);
  await openProfileOf({ ...DEFAULT_VIEW_SETTINGS, look });
  const encoding = spec.encoding as EncodingName;
  using picture = decodePicture(await fetchSource(origin), spec.level);
  const upright = unpack(picture.planes, addRotations(picture.header.rotation, look.rotate), look.mirror);
  const pixels = convertRendered(picture, upright, spec, look, { ...spec, encoding, look });
  return { ...indexRaster(pixels.raster, encoding), border: pixels.framed.border };
}

async function loadScan(origin: ScanOrigin): Promise<Loaded> {
  const { level, enlargedTo = level } = origin;
  using picture = decodePicture(await fetchSource(origin), level);
  let { planes } = picture;
  for (let at = rank(level); at < rank(enlargedTo); at++) planes = enlarge(planes);
  using image = toYccImage(planes, picture.header.rotation);
  return indexScan(image);
}

async function loadExport({
  pictureId,
  fileId,
  name,
  format,
  encoding,
  size,
}: ExportOrigin): Promise<Loaded> {
  const bytes = new Uint8Array(await (await request(`viewing/exports/${pictureId}/${fileId}`)).arrayBuffer());
  const { FORMATS } = await import('../../../shared/formats/formats.ts');
  const { raster } = await FORMATS[format].decode(bytes).catch((error: unknown) => {
    throw new PacvaultError('damaged', `${name} cannot be read back. ${explain(error)} Export it again.`);
  });
  const isAsWritten =
    raster.width === size.width &&
    raster.height === size.height &&
    raster.sampleType === ENCODINGS[encoding].sampleType;
  if (!isAsWritten)
    throw new PacvaultError('damaged', `${name} is no longer the file that was exported. Export it again.`);
  return indexRaster(raster, encoding);
}

async function loadDifference({ sides, size }: DifferenceOrigin): Promise<Loaded> {
  const [left, right] = sides;
  for (const { settings } of sides) await openProfileOf(settings);
  const first = await load(left.origin);
  const second =
    JSON.stringify(left.origin) === JSON.stringify(right.origin) ? first : await load(right.origin);
  return mapDifference(
    { framed: frameImage(first, left.framing), settings: left.settings },
    { framed: frameImage(second, right.framing), settings: right.settings },
    size,
  );
}

export async function load(origin: Origin): Promise<Loaded> {
  switch (origin.kind) {
    case 'scan':
      return loadScan(origin);
    case 'export':
      return loadExport(origin);
    case 'output':
      return loadOutput(origin);
    case 'derivative':
      return readDerivative(origin.file);
    case 'difference':
      return loadDifference(origin);
  }
}
