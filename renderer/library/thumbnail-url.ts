import type { Picture } from '../../shared/catalog.ts';

/** The address changes whenever the thumbnail would, so the browser may cache it. */
export function thumbnailUrl({ id, sha256, adjustments }: Picture): string {
  return `/api/review/thumbnails/${id}?v=${sha256.slice(0, 8)}${encodeURIComponent(JSON.stringify(Object.values(adjustments)))}`;
}
