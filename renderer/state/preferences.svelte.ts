import type { Preferences } from '../../main/api/routes/preferences.ts';
import { api, call } from './api.ts';
import { attempt } from './notices.svelte.ts';
import { SerialQueue } from './serial-queue.ts';

export const THUMBNAIL_SIZES = { min: 120, max: 400, step: 20 };

export const preferences = $state<Required<Preferences>>({
  thumbnailSize: 180,
  advance: false,
  folded: [],
  sidebar: { width: null, hidden: false },
  inspector: { width: null, hidden: false },
});

/** One request at a time, so that the last choice is the one kept. */
const requests = new SerialQueue();

export const preferencesStored = (): Promise<void> => requests.idle();

export function prefer(change: Partial<Preferences>): void {
  Object.assign(preferences, change);
  void requests.add(() => attempt(() => call(api.review.preferences.$post({ json: preferences }))));
}
