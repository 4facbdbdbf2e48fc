import type { PictureQuery } from '../../shared/catalog.ts';
import { library } from '../state/library.svelte.ts';

/** Changes part of the query. Undefined lifts a condition. */
export function narrow(change: PictureQuery): void {
  void library.setQuery({ ...library.query, ...change });
}

/** Whether anything but the choice of disc hides pictures. */
export function isFiltered(): boolean {
  return Object.entries(library.query).some(
    ([name, value]) => value !== undefined && !['discId', 'sort', 'descending'].includes(name),
  );
}

export function clearFilters(): void {
  const { discId, sort, descending } = library.query;
  void library.setQuery({ discId, sort, descending });
}
